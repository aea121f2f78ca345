#pragma once

#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

namespace diorama {

/// A geometry's mesh with its morph targets mixed in, and then bent by its joints as they stand now. Null if it has
/// neither. Weights count in proportion to their sum, and a joint that is gone holds its vertices still.
MeshHandle deformedMesh(const Scene& scene, const Geometry& geometry);

/// The map from a mesh to one of its joints at rest.
Affine bindOf(const Deform& deform, std::size_t joint);
void appendBind(Deform& deform, const Affine& map);

} // namespace diorama
