#pragma once

#include "engine/query/collision.h"

namespace diorama {

/// What a check needs of a geometry. It holds no pointer into the scene, so the check can run on another thread.
struct PlacedMesh {
    Id id;
    /// The prefab that it is a part of, or else itself.
    Id whole;
    MeshHandle mesh;
    Affine world;
    Box box;

    static PlacedMesh of(const Geometry& geometry);

    /// Calls `visit` with the vertex indices of each triangle.
    template <class Visit>
    void forEachTriangle(Visit visit) const {
        for (const MeshPart& part : mesh->parts) {
            for (std::uint32_t i = 0; cornerCount(part.primitive) == 3 && i < part.primitiveCount(); ++i) {
                visit(mesh->corners(part, i));
            }
        }
    }
};

} // namespace diorama
