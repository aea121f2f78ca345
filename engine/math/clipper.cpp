#include "engine/math/clipper.h"

namespace diorama {

ClipVertex crossing(const ClipVertex& a, double distanceA, const ClipVertex& b, double distanceB) {
    const bool aIsOutside = distanceA < 0;
    const ClipVertex& outside = aIsOutside ? a : b;
    const ClipVertex& inside = aIsOutside ? b : a;
    const double t = aIsOutside ? distanceA / (distanceA - distanceB) : distanceB / (distanceB - distanceA);
    const auto weight = static_cast<float>(t);
    return {mix(outside.position, inside.position, t), mix(outside.color, inside.color, weight),
            mix(outside.uv, inside.uv, weight)};
}

std::span<const ClipVertex> Clipper::clip(std::span<const ClipVertex> vertices) {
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
    m_kept.assign(vertices.begin(), vertices.end());
    for (; anyOutside != 0 && !m_kept.empty(); anyOutside &= anyOutside - 1) {
        cut(m_planes->planes()[std::countr_zero(anyOutside)], vertices.size() > 2);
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
        if (crosses && (closed || i + 1 < m_kept.size())) {
            m_scratch.push_back(crossing(from, fromDistance, to, toDistance));
        }
    }
    m_kept.swap(m_scratch);
}

} // namespace diorama
