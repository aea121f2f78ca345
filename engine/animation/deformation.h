#pragma once

#include "engine/scene/nodes/geometry.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Returns a geometry's mesh with its morph targets blended in, and then skinned to its joints as they stand now. It is
/// null if the mesh has neither. Joints' weights count in proportion to their sum, and a joint that is gone holds its
/// vertices still.
MeshHandle deformedMesh(const Scene& scene, const Geometry& geometry);

/// Returns a joint's inverse bind matrix: the map from the mesh to that joint at rest. It is the identity if the
/// deform has none for that joint.
Affine bindOf(const Deform& deform, std::size_t joint);
void appendBind(Deform& deform, const Affine& map);

} // namespace diorama
