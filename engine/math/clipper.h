#pragma once

#include "engine/math/plane_set.h"

#include <vector>

namespace diorama {

struct ClipVertex {
    Vec3 position{0};
    glm::vec4 color{1};
    glm::vec2 uv{0};

    friend bool operator==(const ClipVertex&, const ClipVertex&) = default;
};

/// Where an edge meets a plane, given each end's distance from it. It is always worked out from the outside end, so
/// the two faces that share an edge get the same bits whichever way they run along it.
ClipVertex crossing(const ClipVertex& a, double distanceA, const ClipVertex& b, double distanceB);

/// Cuts points, segments and convex polygons down to what lies inside a set of planes, by the Sutherland-Hodgman
/// algorithm. It keeps its buffers between calls, so clipping a whole mesh allocates once.
class Clipper {
public:
    /// `mask` picks the planes that matter: pass what PlaneSet::test gave for the object's bound.
    Clipper(const PlaneSet& planes, PlaneMask mask) : m_planes(&planes), m_mask(mask) {}
    explicit Clipper(const PlaneSet& planes) : Clipper(planes, planes.all()) {}

    /// One vertex is a point, two are a segment, and more are a convex polygon. The result is empty when nothing is
    /// left, and is valid until the next call.
    std::span<const ClipVertex> clip(std::span<const ClipVertex> vertices);

private:
    /// Clips m_kept against one plane. `closed` says whether an edge joins its last vertex to its first.
    void cut(const Plane& plane, bool closed);

    const PlaneSet* m_planes;
    PlaneMask m_mask;
    std::vector<ClipVertex> m_kept;
    std::vector<ClipVertex> m_scratch;
};

} // namespace diorama
