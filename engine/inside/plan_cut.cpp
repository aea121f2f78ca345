#include "engine/inside/plan_cut.h"

#include "engine/inside/cross_section.h"

#include <set>

namespace diorama {

namespace {

constexpr float noCut = -std::numeric_limits<float>::infinity();

// These are in heights of the player.
/// Cuts are rounded to this, so that a ramp has few of them.
constexpr double cutHeightStep = 1 / 3.6;
/// They are then raised by this, off the round heights at which faces lie.
constexpr double cutHeightShift = 0.0073;
/// A plan shows this much of the thickness of a wall.
constexpr double maxCappedThickness = 0.7;

/// Halves a polygon along the columns until `judge` can tell what is left of a part. That gives a polygon, which may be
/// empty, or nothing if it cannot tell, which it may not for one column. Returns whether all of the polygon is left.
template <class Judge>
bool splitAlongColumns(std::vector<Polygon3>& left, const ColumnGrid& grid, const Polygon3& polygon, ColumnRange range,
                       Judge judge) {
    if (!hasArea(polygon)) {
        return true;
    }

    const Box box = boxOfPolygon(polygon);
    range = {clamp(grid.columnAt(box.min), range.min, range.max), clamp(grid.columnAt(box.max), range.min, range.max)};
    if (std::optional<Polygon3> kept = judge(polygon, box, range)) {
        const bool isWhole = *kept == polygon;
        if (hasArea(*kept)) {
            left.push_back(std::move(*kept));
        }
        return isWhole;
    }

    const int axis = range.size().x >= range.size().y ? 0 : 1;
    ColumnRange low = range;
    ColumnRange high = range;
    high.min[axis] = range.min[axis] + range.size()[axis] / 2;
    low.max[axis] = high.min[axis] - 1;
    const double border = grid.origin[axis] + high.min[axis] * grid.side;

    const std::size_t countBefore = left.size();
    const bool isLowWhole = splitAlongColumns(left, grid, partBelow(polygon, 2 * axis, border), low, judge);
    const bool isHighWhole = splitAlongColumns(left, grid, partAbove(polygon, 2 * axis, border), high, judge);
    if (isLowWhole && isHighWhole) {
        left.resize(countBefore);
        left.push_back(polygon);
    }
    return isLowWhole && isHighWhole;
}

/// Whether `test` holds for any column of a range.
template <class Test>
bool anyColumnIn(const ColumnGrid& grid, const ColumnRange& range, Test test) {
    for (int z = range.min.y; z <= range.max.y; ++z) {
        for (int x = range.min.x; x <= range.max.x; ++x) {
            if (test(grid.indexOf({x, z}))) {
                return true;
            }
        }
    }
    return false;
}

/// The highest floor of a column from `low` up to `high`.
const AirSpan* highestFloorAmong(std::span<const AirSpan> spans, double low, double high) {
    const AirSpan* found = nullptr;
    for (const AirSpan& span : spans) {
        if (span.isMainFloor && span.bottom >= low && span.bottom < high) {
            found = &span;
        }
    }
    return found;
}

} // namespace

PlanCut::PlanCut(const AirMap& map, const PlayerMetrics& player, const StoreyBand& band)
    : m_grid(map.grid()), m_floors(m_grid.count(), noCut), m_heights(m_grid.count(), noCut),
      m_isNearFloor(m_grid.count()) {
    const int wallColumns = static_cast<int>(std::ceil(maxCappedThickness * player.height / m_grid.side));
    followFloors(map, player, band);
    passThroughWalls(map, wallColumns);
    fillGaps();

    // A storey that the designer has set may have no floor at all.
    std::ranges::replace(m_heights, noCut, static_cast<float>(band.floor + planCutHeightOf(player)));

    m_maxHeights = m_heights;
    for (const std::uint32_t stride : {1U, static_cast<std::uint32_t>(m_grid.size.x)}) {
        const std::vector<float> before = m_maxHeights;
        for (std::size_t i = stride; i + stride < before.size(); ++i) {
            m_maxHeights[i] = std::max({before[i - stride], before[i], before[i + stride]});
        }
    }
}

void PlanCut::followFloors(const AirMap& map, const PlayerMetrics& player, const StoreyBand& band) {
    constexpr double underNextFloor = 0.05;
    const double step = cutHeightStep * player.height;
    std::vector<std::uint32_t> followed;
    const auto follow = [&](const ColumnXZ& column, double low, double high) {
        const std::uint32_t index = m_grid.indexOf(column);
        const AirSpan* floor = m_isNearFloor[index] ? nullptr : highestFloorAmong(map.spansIn(column), low, high);
        if (floor) {
            const double height = std::round((floor->bottom + planCutHeightOf(player)) / step) * step;
            m_floors[index] = floor->bottom;
            m_heights[index] = static_cast<float>(height + cutHeightShift * player.height);
            m_isNearFloor[index] = true;
            followed.push_back(index);
        }
    };
    for (std::uint32_t index = 0; index < m_grid.count(); ++index) {
        follow(m_grid.columnOf(index), band.bottom, band.top);
    }

    // Stairs are followed on, step by step, to just under the next floor. The top of a wall is as high, but is no step.
    const double maxRise = 2 * std::max(player.step, m_grid.side);
    while (!followed.empty()) {
        const std::uint32_t index = followed.back();
        followed.pop_back();

        const double high = std::min(m_floors[index] + maxRise, band.ceiling - underNextFloor);
        const ColumnXZ column = m_grid.columnOf(index);
        if (high > band.top) {
            ColumnRange{max(column - 1, 0), min(column + 1, m_grid.size - 1)}.forEach(
                [&](const ColumnXZ& beside) { follow(beside, band.top, high); });
        }
    }
}

/// Carries each cut on into the columns that are solid at its height. Where several get there, the highest counts.
void PlanCut::passThroughWalls(const AirMap& map, int maxColumns) {
    struct Reached {
        std::uint32_t column = 0;
        float height = 0;
    };
    std::vector<Reached> front;
    for (std::uint32_t index = 0; index < m_grid.count(); ++index) {
        if (m_heights[index] != noCut) {
            front.push_back({index, m_heights[index]});
        }
    }

    for (int round = 0; round < maxColumns; ++round) {
        std::vector<Reached> next;
        for (const Reached& from : front) {
            const ColumnXZ column = m_grid.columnOf(from.column);
            ColumnRange{max(column - 1, 0), min(column + 1, m_grid.size - 1)}.forEach([&](const ColumnXZ& beside) {
                const std::uint32_t index = m_grid.indexOf(beside);
                if (m_heights[index] < from.height && !map.spanAt(beside, from.height)) {
                    m_heights[index] = from.height;
                    m_isNearFloor[index] = true;
                    next.push_back({index, from.height});
                }
            });
        }
        front = std::move(next);
    }
}

/// Gives every other column the cut of the nearest that has one. The far side of a wall may lie in the first of them.
void PlanCut::fillGaps() {
    std::vector<std::uint32_t> front;
    for (std::uint32_t index = 0; index < m_grid.count(); ++index) {
        if (m_heights[index] != noCut) {
            front.push_back(index);
        }
    }

    for (int round = 0; !front.empty(); ++round) {
        std::vector<std::uint32_t> next;
        for (const std::uint32_t from : front) {
            const ColumnXZ column = m_grid.columnOf(from);
            ColumnRange{max(column - 1, 0), min(column + 1, m_grid.size - 1)}.forEach([&](const ColumnXZ& beside) {
                if (const std::uint32_t index = m_grid.indexOf(beside); m_heights[index] == noCut) {
                    m_heights[index] = m_heights[from];
                    m_isNearFloor[index] = round == 0;
                    next.push_back(index);
                }
            });
        }
        front = std::move(next);
    }
}

ColumnRange PlanCut::nearestColumnsOf(const Box& box) const {
    const auto nearest = [&](const Vec3& point) { return clamp(m_grid.columnAt(point), ColumnXZ(0), m_grid.size - 1); };
    return {nearest(box.min), nearest(box.max)};
}

double PlanCut::heightAt(const Vec3& point) const {
    return m_heights[m_grid.indexOf(nearestColumnsOf({point, point}).min)];
}

double PlanCut::shareOfStepsIn(const Box& box) const {
    constexpr double minRise = 0.1;
    const ColumnRange columns = nearestColumnsOf(box);

    double count = 0;
    double highest = -infinity;
    columns.forEach([&](const ColumnXZ& column) {
        const double floor = m_floors[m_grid.indexOf(column)];
        if (floor > box.min.y + minRise && floor < box.max.y + weldDistance) {
            ++count;
            highest = std::max(highest, floor);
        }
    });

    // The plinth of a wall can be stood on too, but leads nowhere.
    constexpr double minShareClimbed = 0.3;
    return highest > box.min.y + minShareClimbed * box.size().y ? count / columns.size().x / columns.size().y : 0;
}

double PlanCut::heightThrough(const Box& box) const {
    constexpr double minShareOfStairs = 0.3;
    if (shareOfStepsIn(box) > minShareOfStairs) {
        return infinity;
    }

    std::vector<float> all;
    nearestColumnsOf(box).forEach([&](const ColumnXZ& column) { all.push_back(m_heights[m_grid.indexOf(column)]); });
    std::vector<float> through = all;
    std::erase_if(through, [&](float height) { return height <= box.min.y || height >= box.max.y; });

    // The cut rises with stairs, but a wall beside them is cut as long as a fair part of it is.
    constexpr std::size_t fairPart = 8;
    std::vector<float>& heights = fairPart * through.size() > all.size() ? through : all;
    const auto median = heights.begin() + std::ssize(heights) / 2;
    std::ranges::nth_element(heights, median);
    return *median;
}

std::vector<Polygon3> PlanCut::partsBelow(const Polygon3& polygon) const {
    const auto judge = [&](const Polygon3& part, const Box& box, const ColumnRange& range) -> std::optional<Polygon3> {
        const auto anyCut = [&](auto test) {
            return anyColumnIn(m_grid, range, [&](std::uint32_t index) { return test(m_maxHeights[index]); });
        };
        if (!anyCut([&](float height) { return height < box.max.y; })) {
            return part;
        }
        if (!anyCut([&](float height) { return height > box.min.y; })) {
            return Polygon3();
        }

        const float first = m_maxHeights[m_grid.indexOf(range.min)];
        if (anyCut([&](float height) { return height != first; })) {
            return std::nullopt;
        }
        return partBelow(part, 1, first);
    };

    std::vector<Polygon3> parts;
    splitAlongColumns(parts, m_grid, polygon, {ColumnXZ(0), m_grid.size - 1}, judge);
    return parts;
}

std::vector<Polygon3> PlanCut::capsOf(const SurveyedObject& object) const {
    const ColumnRange columns = m_grid.rangeOf(object.box);
    std::set<float> heights;
    columns.forEach([&](const ColumnXZ& column) {
        const std::uint32_t index = m_grid.indexOf(column);
        for (const float height : {m_heights[index], m_maxHeights[index]}) {
            if (m_isNearFloor[index] && height > object.box.min.y && height < object.box.max.y) {
                heights.insert(height);
            }
        }
    });

    std::vector<Polygon3> caps;
    for (const float height : heights) {
        const auto isCutThere = [&](std::uint32_t index) {
            return m_isNearFloor[index] && (m_heights[index] == height || m_maxHeights[index] == height);
        };
        const auto judge = [&](const Polygon3& part, const Box&, const ColumnRange& range) -> std::optional<Polygon3> {
            if (!anyColumnIn(m_grid, range, isCutThere)) {
                return Polygon3();
            }
            return anyColumnIn(m_grid, range, std::not_fn(isCutThere)) ? std::nullopt : std::optional(part);
        };

        const Plane plane = Plane::through({0, height, 0}, {0, -1, 0});
        for (const Polygon3& polygon : crossSectionOf(*object.mesh, object.world, plane)) {
            splitAlongColumns(caps, m_grid, polygon, columns, judge);
        }
    }
    return caps;
}

} // namespace diorama
