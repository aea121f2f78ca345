#pragma once

#include "engine/query/collision.h"

namespace diorama {

/// What a check needs of a geometry. It holds no pointer into the scene, so the check can run on another thread.
struct PlacedMesh {
    Id id;
    /// The id of the prefab that the geometry is a part of, or else the geometry's own.
    Id whole;
    MeshHandle mesh;
    Affine world;
    Box box;

    static PlacedMesh of(const Geometry& geometry);

    /// Calls `visit` with the vertex indices of each triangle.
    template <class Visit>
    void forEachTriangle(Visit visit) const {
        mesh->forEachTriangle(visit);
    }
};

} // namespace diorama
