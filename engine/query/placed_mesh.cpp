#include "engine/query/placed_mesh.h"

#include "engine/scene/nodes/prefab.h"

namespace diorama {

PlacedMesh PlacedMesh::of(const Geometry& geometry) {
    return {geometry.id, geometry.fromPrefab ? ownerOf(geometry)->id : geometry.id, geometry.data(), geometry.world(),
            geometry.worldBound().box()};
}

} // namespace diorama
