#pragma once

#include "engine/inside/air_map.h"

namespace diorama {

/// The ways that lead from each span of an air map to those of the neighbouring columns. Spans go by their index.
class AirPaths {
public:
    /// What outlet() gives for a way that is blocked, and for one that leaves the grid.
    static constexpr std::uint32_t blocked = std::numeric_limits<std::uint32_t>::max();
    static constexpr std::uint32_t offGrid = blocked - 1;

    AirPaths(const AirMap& map, const PlayerMetrics& player);

    /// The span that one gets into by one of columnSteps, at knee height. It may be far deeper.
    [[nodiscard]] std::uint32_t outlet(std::uint32_t span, std::size_t step) const { return m_outlets[span][step]; }
    [[nodiscard]] bool canStandIn(const AirSpan& span) const {
        return span.isLevel && span.top - span.bottom >= m_headroom;
    }

    /// Calls `visit` with each span that has an outlet into this one.
    template <class Visit>
    void forEachInlet(std::uint32_t span, Visit visit) const {
        forEachBeside(span, [&](const AirSpan& other, std::size_t step) {
            if (outlet(m_map.indexOf(other), step ^ 1U) == span) {
                visit(m_map.indexOf(other));
            }
        });
    }

    /// Calls `visit` with each span that touches this one, with no face between them.
    template <class Visit>
    void forEachTouching(std::uint32_t span, Visit visit) const {
        const AirSpan& from = m_map.spans()[span];
        forEachBeside(span, [&](const AirSpan& other, std::size_t step) {
            if (isOpenBetween(from, other, step, 0)) {
                visit(m_map.indexOf(other));
            }
        });
    }

    /// Calls `visit` with each span that the player gets to in one move, which rises and drops at most so many metres.
    template <class Visit>
    void forEachMove(std::uint32_t span, double maxRise, double maxDrop, Visit visit) const {
        const AirSpan& from = m_map.spans()[span];
        forEachBeside(span, [&](const AirSpan& other, std::size_t step) {
            const double rise = other.bottom - from.bottom;
            if (rise <= maxRise && -rise <= maxDrop && canStandIn(other) &&
                isOpenBetween(from, other, step, m_headroom)) {
                visit(m_map.indexOf(other));
            }
        });
    }

    /// The same for steps up and down, which join the parts of one floor.
    template <class Visit>
    void forEachStep(std::uint32_t span, Visit visit) const {
        forEachMove(span, m_step, m_step, visit);
    }

private:
    template <class Visit>
    void forEachBeside(std::uint32_t span, Visit visit) const {
        const ColumnXZ column = m_map.grid().columnOf(m_map.spans()[span].column);
        for (std::size_t step = 0; step < columnSteps.size(); ++step) {
            for (const AirSpan& other : m_map.spansIn(column + columnSteps[step])) {
                if (other.hasFloor) {
                    visit(other, step);
                }
            }
        }
    }

    [[nodiscard]] bool isOpenBetween(const AirSpan& from, const AirSpan& to, std::size_t step, double minHeight) const;

    const AirMap& m_map;
    double m_knee;
    double m_headroom;
    double m_step;
    std::vector<std::array<std::uint32_t, columnSteps.size()>> m_outlets;
};

} // namespace diorama
