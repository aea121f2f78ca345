#pragma once

#include "engine/core/derived_cache.h"
#include "engine/mesh/mesh_data.h"

#include <functional>

struct RTCDeviceTy;

namespace diorama {

struct TriangleHit {
    /// The ray's parameter at the hit.
    double t = 0;
    std::uint32_t part = 0;
    /// The triangle's index within its part.
    std::uint32_t triangle = 0;
};

/// Casts rays at the triangles of meshes, with Embree. A mesh gets its bounding volume hierarchy when a ray first comes
/// near it, and loses it some time after the mesh is gone.
class TriangleIndex {
public:
    TriangleIndex();
    ~TriangleIndex();

    /// Returns the first hit with t >= 0 that `accept` agrees to. The ray is in the mesh's space.
    std::optional<TriangleHit> cast(const MeshHandle& mesh, const Ray& ray,
                                    const std::function<bool(const TriangleHit&)>& accept);

    /// Calls `visit` with at least the triangles that reach into a sphere in the mesh's space.
    void visitNear(const MeshHandle& mesh, const Vec3& centre, double radius,
                   const std::function<void(const glm::uvec3& corners)>& visit);

private:
    struct Entry;
    const Entry& entryFor(const MeshHandle& mesh);

    std::shared_ptr<RTCDeviceTy> m_device;
    DerivedCache<MeshData, std::unique_ptr<Entry>> m_entries;
};

} // namespace diorama
