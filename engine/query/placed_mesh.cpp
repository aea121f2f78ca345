#include "engine/query/placed_mesh.h"

#include "engine/scene/nodes/prefab.h"

namespace diorama {

PlacedMesh PlacedMesh::of(const Geometry& geometry) {
    return {.id = geometry.id,
            .whole = geometry.fromPrefab ? ownerOf(geometry)->id : geometry.id,
            .mesh = geometry.data(),
            .world = geometry.world(),
            .box = geometry.worldBound().box()};
}

} // namespace diorama
