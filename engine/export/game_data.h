#pragma once

#include "engine/export/model_source.h"

namespace diorama {

// These tell a game engine what glTF cannot express: collision goes in the names of nodes, and the rest in their
// extras.

/// Returns an object's name, with the mark for its collision that the engine's importer expects.
std::string exportedName(const ModelSource& source, const Spatial& spatial);

/// Unreal needs a second node with the same mesh for a convex collider. Returns that node's name, or an empty string if
/// none is needed.
std::string colliderName(const ModelSource& source, const Spatial& spatial);

/// Returns a node's extras: its custom properties, and for a marker a description under "diorama". A link becomes the
/// index and the name of its target's node. The result is null if the object has no such data.
Value extrasOf(const ModelSource& source, const Spatial& spatial, const std::unordered_map<Id, int>& nodeIndices);

} // namespace diorama
