#include "engine/query/collision.h"

namespace diorama {

std::vector<const Geometry*> solidsIn(const Scene& scene, const Box& box) {
    const ViewFilter filter;
    LeafFilter leaves(scene, filter);
    std::vector<const Geometry*> found;
    scene.index().visit([&](const IndexEntry& entry) {
        const bool reached = entry.box.overlaps(box);
        if (reached && entry.geometry && leaves.shows(*entry.geometry) &&
            entry.geometry->collisionInForce() != Collision::None) {
            found.push_back(entry.geometry);
        }
        return reached;
    });
    return found;
}

Triangle worldTriangle(const MeshArrays& mesh, const glm::uvec3& corners, const Affine& world) {
    const auto at = [&](int corner) { return world.point(mesh.positions[corners[corner]]); };
    return world.mirrors() ? Triangle{at(0), at(2), at(1)} : Triangle{at(0), at(1), at(2)};
}

std::vector<Triangle> Collider::trianglesIn(const Scene& scene, const Box& box) {
    std::vector<Triangle> triangles;
    for (const Geometry* geometry : solidsIn(scene, box)) {
        const MeshHandle& mesh = geometry->data();
        const Affine& world = geometry->world();
        const Box local = world.isInvertible() ? box.transformed(world.inverse()) : mesh->box();
        m_triangles.visitNear(mesh, local.centre(), 0.51 * length(local.size()), [&](const glm::uvec3& corners) {
            triangles.push_back(worldTriangle(*mesh, corners, world));
        });
    }
    return triangles;
}

} // namespace diorama
