#pragma once

#include "engine/mesh/mesh_data.h"

namespace diorama {

/// The real edges of a mesh, as one list of lines: where its faces end or change direction. A line between two
/// triangles of one plane is none, even if a corner of one lies in the middle of the other's side.
MeshArrays edgeLinesOf(const MeshArrays& mesh);

} // namespace diorama
