#pragma once

#include <span>
#include <vector>

namespace diorama {

class Geometry;
class Scene;

/// Derives the meshes of geometries that shape each other, as rooms and cutters do. The scene runs it within each
/// update, once world transforms are known, and needs to know nothing more about it. See Geometry::makeJoiner.
class GeometryJoiner {
public:
    GeometryJoiner() = default;
    GeometryJoiner(const GeometryJoiner&) = delete;
    GeometryJoiner& operator=(const GeometryJoiner&) = delete;
    virtual ~GeometryJoiner() = default;

    /// The geometry is about to leave the scene.
    virtual void forget(const Geometry& geometry) = 0;

    /// `refreshed` are the geometries that are new, or have moved or changed. Returns those whose meshes it has changed
    /// in turn, of which any may be listed twice.
    virtual std::vector<Geometry*> update(const Scene& scene, std::span<Geometry* const> refreshed) = 0;
};

} // namespace diorama
