#pragma once

#include "engine/mesh/mesh_data.h"

namespace diorama {

/// What a view draws and picks of one geometry. The meshes are in its space, and either may be null.
struct ShownMeshes {
    /// It has the parts of the geometry's own mesh.
    MeshHandle faces;
    /// What is solid where it is cut.
    MeshHandle caps;
    /// Whether its whole outline is filled as a cut, behind all faces. That is how walls and floors show from the side.
    bool isFilledBehind = false;
};

} // namespace diorama
