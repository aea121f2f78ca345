#pragma once

#include "engine/scene/scene.h"

namespace diorama {

// These tell a game engine what glTF cannot express: collision goes in the names of nodes, and the rest in their
// extras.

/// Returns an object's name, with the mark for its collision that the engine's importer expects.
std::string exportedName(const Spatial& spatial, const GameRules& rules);

/// Unreal needs a second node with the same mesh for a convex collider. Returns that node's name, or an empty string if
/// none is needed.
std::string colliderName(const Spatial& spatial, const GameRules& rules);

/// Returns a node's extras: its custom properties, and for a marker a description under "diorama". A link becomes the
/// index and the name of its target's node. The result is null if the object has no such data.
Value extrasOf(const Scene& scene, const Spatial& spatial, const std::unordered_map<Id, int>& nodeIndices);

} // namespace diorama
