#pragma once

#include "engine/scene/scene.h"

namespace diorama {

// How a game engine learns what a level means, where glTF has no words for it.

/// An object's name, marked as the engine's importer expects for its collision.
std::string exportedName(const Spatial& spatial, const GameRules& rules);

/// The name of a second node with the same mesh, where the engine wants collision apart. Empty if it needs none.
std::string colliderName(const Spatial& spatial, const GameRules& rules);

/// The custom properties, with links as the index and the name of a node, and what a marker is under "diorama". Null
/// if there is none of that.
Value extrasOf(const Scene& scene, const Spatial& spatial, const std::unordered_map<Id, int>& nodeIndices);

} // namespace diorama
