#include "engine/query/placed_mesh.h"

#include "engine/scene/nodes/prefab.h"

namespace diorama {

PlacedMesh PlacedMesh::of(const Geometry& geometry) {
    const Spatial& object = geometry.object();
    return {.id = geometry.id,
            .whole = object.fromPrefab ? ownerOf(object)->id : object.id,
            .mesh = geometry.data(),
            .world = geometry.world(),
            .box = geometry.worldBound().box()};
}

} // namespace diorama
