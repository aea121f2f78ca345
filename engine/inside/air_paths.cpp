#include "engine/inside/air_paths.h"

namespace diorama {

// On a slope, the next column is higher by as much as it is wide.
AirPaths::AirPaths(const AirMap& map, const PlayerMetrics& player)
    : m_map(map), m_knee(0.35 * player.height), m_headroom(0.9 * player.height),
      m_step(std::max({player.step, 0.3 * player.height, map.grid().side})),
      m_outlets(map.spans().size(), {blocked, blocked, blocked, blocked}) {
    for (const AirSpan& span : map.spans()) {
        if (!span.hasFloor) {
            continue;
        }

        const ColumnXZ column = map.grid().columnOf(span.column);
        const double height = span.bottom + std::min<double>(m_knee, (span.top - span.bottom) / 2);
        for (std::size_t step = 0; step < columnSteps.size(); ++step) {
            const ColumnXZ next = column + columnSteps[step];
            std::uint32_t& leadsTo = m_outlets[map.indexOf(span)][step];
            if (!map.grid().holds(next)) {
                leadsTo = offGrid;
            } else if (const AirSpan* air = map.spanAt(next, height); air && !map.isWalledOff(column, step, height)) {
                leadsTo = map.indexOf(*air);
            }
        }
    }
}

bool AirPaths::isOpenBetween(const AirSpan& from, const AirSpan& to, std::size_t step, double minHeight) const {
    const double bottom = std::max(from.bottom, to.bottom);
    const double height = std::min(from.top, to.top) - bottom;
    if (height <= minHeight) {
        return false;
    }

    // A way is tried at the knee and at the head. A low one is tried in its middle.
    const ColumnXZ column = m_map.grid().columnOf(from.column);
    return !m_map.isWalledOff(column, step, bottom + std::min(m_knee, height / 2)) &&
           (minHeight == 0 || !m_map.isWalledOff(column, step, bottom + 0.9 * minHeight));
}

} // namespace diorama
