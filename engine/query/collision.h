#pragma once

#include "engine/query/triangle_index.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/visibility/culler.h"

namespace diorama {

using Triangle = std::array<Vec3, 3>;

/// Finds what is solid near a place, first through the scene's index and then through each mesh's own tree.
class Collider {
public:
    /// Returns the triangles that reach into a box, and perhaps some that only come near it. They are in world space,
    /// and run counter-clockwise from their front.
    std::vector<Triangle> trianglesIn(const Scene& scene, const Box& box);

private:
    TriangleIndex m_triangles;
};

/// Returns the geometries that the player can bump into whose bounds reach into a box.
std::vector<const Geometry*> solidsIn(const Scene& scene, const Box& box);

/// Places one of a mesh's triangles in the world. It keeps its front even if the transform mirrors it.
Triangle worldTriangle(const MeshArrays& mesh, const glm::uvec3& corners, const Affine& world);

} // namespace diorama
