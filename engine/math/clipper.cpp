#include "engine/math/clipper.h"

namespace diorama {
namespace {

ClipVertex crossingFrom(const ClipVertex& from, double fromDistance, const ClipVertex& to, double toDistance) {
    const double t = fromDistance / (fromDistance - toDistance);
    const auto weight = static_cast<float>(t);
    return {mix(from.position, to.position, t), mix(from.color, to.color, weight), mix(from.uv, to.uv, weight)};
}

} // namespace

ClipVertex crossing(const ClipVertex& a, double distanceA, const ClipVertex& b, double distanceB) {
    const bool aIsOutside = distanceA < 0;
    if (aIsOutside) {
        return crossingFrom(a, distanceA, b, distanceB);
    }
    return crossingFrom(b, distanceB, a, distanceA);
}

std::span<const ClipVertex> Clipper::clip(std::span<const ClipVertex> vertices) {
    // The outcodes reject what lies wholly outside one plane, and tell which planes cut the rest.
    PlaneMask anyOutside = 0;
    PlaneMask allOutside = m_mask;
    for (const ClipVertex& vertex : vertices) {
        const PlaneMask code = m_planes->outcode(vertex.position, m_mask);
        anyOutside |= code;
        allOutside &= code;
    }
    if (allOutside != 0) {
        return {};
    }

    const bool isPolygon = vertices.size() > 2;
    m_kept.assign(vertices.begin(), vertices.end());
    for (PlaneMask rest = anyOutside; rest != 0 && !m_kept.empty(); rest &= rest - 1) {
        cut(m_planes->planes()[std::countr_zero(rest)], isPolygon);
    }
    return m_kept;
}

void Clipper::cut(const Plane& plane, bool closed) {
    m_scratch.clear();
    for (std::size_t i = 0; i < m_kept.size(); ++i) {
        const ClipVertex& from = m_kept[i];
        const ClipVertex& to = m_kept[(i + 1) % m_kept.size()];
        const double fromDistance = plane.distance(from.position);
        const double toDistance = plane.distance(to.position);
        if (fromDistance >= 0) {
            m_scratch.push_back(from);
        }

        // An end on the plane is its own crossing.
        const bool crosses = (fromDistance < 0 && toDistance > 0) || (fromDistance > 0 && toDistance < 0);
        const bool isEdge = closed || i + 1 < m_kept.size();
        if (crosses && isEdge) {
            m_scratch.push_back(crossing(from, fromDistance, to, toDistance));
        }
    }
    m_kept.swap(m_scratch);
}

} // namespace diorama
