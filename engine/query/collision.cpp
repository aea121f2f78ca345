#include "engine/query/collision.h"

namespace diorama {

std::vector<const Geometry*> solidsIn(const Scene& scene, const Box& box) {
    const ViewFilter filter;
    LeafFilter leaves(scene, filter);

    std::vector<const Geometry*> found;
    scene.index().visit([&](const IndexEntry& entry) {
        if (!entry.box.overlaps(box)) {
            return false;
        }

        const Geometry* geometry = entry.geometry;
        if (geometry && leaves.shows(*geometry) && geometry->collisionInForce() != Collision::None) {
            found.push_back(geometry);
        }
        return true;
    });
    return found;
}

Triangle worldTriangle(const MeshArrays& mesh, const glm::uvec3& corners, const Affine& world) {
    const auto at = [&](int corner) { return world.point(mesh.positions[corners[corner]]); };
    if (world.mirrors()) {
        return {at(0), at(2), at(1)};
    }
    return {at(0), at(1), at(2)};
}

std::vector<Triangle> Collider::trianglesIn(const Scene& scene, const Box& box) {
    // The sphere around a box has half its diagonal as a radius. A little more allows for rounding to floats.
    constexpr double radiusPerDiagonal = 0.51;

    std::vector<Triangle> triangles;
    for (const Geometry* geometry : solidsIn(scene, box)) {
        const MeshHandle& mesh = geometry->data();
        const Affine& world = geometry->world();

        // The box cannot be taken into the space of a flattened mesh, so all of such a mesh counts.
        const Box local = world.isInvertible() ? box.transformed(world.inverse()) : mesh->box();
        const double radius = radiusPerDiagonal * length(local.size());
        m_triangles.visitNear(mesh, local.centre(), radius, [&](const glm::uvec3& corners) {
            triangles.push_back(worldTriangle(*mesh, corners, world));
        });
    }
    return triangles;
}

} // namespace diorama
