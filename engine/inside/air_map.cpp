#include "engine/inside/air_map.h"

#include "engine/inside/column_raster.h"
#include "engine/inside/main_extent.h"

#include <numeric>

namespace diorama {

namespace {

/// A thinner layer of air between two solids, in metres, is rounding error.
constexpr float minAirGap = 0.01F;

/// Sorts items by a small integer key, in linear time. Returns where each key's items start, and then their count.
template <class Item>
std::vector<std::uint32_t> countingSort(std::vector<Item>& items, std::size_t keyCount, std::uint32_t Item::* key) {
    std::vector<std::uint32_t> firsts(keyCount + 1);
    for (const Item& item : items) {
        ++firsts[item.*key];
    }
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());

    std::vector<Item> sorted(items.size());
    for (const Item& item : items) {
        sorted[--firsts[item.*key]] = item;
    }
    items = std::move(sorted);
    return firsts;
}

/// Appends the air between the solids of one column.
void appendAirBetween(std::vector<AirSpan>& spans, std::span<SolidSpan> solids, std::uint32_t column) {
    constexpr float endless = std::numeric_limits<float>::infinity();
    std::ranges::sort(solids, {}, &SolidSpan::bottom);

    AirSpan air{.bottom = -endless, .top = endless, .column = column};
    for (const SolidSpan& solid : solids) {
        if (solid.bottom > air.bottom + minAirGap) {
            AirSpan& below = spans.emplace_back(air);
            below.top = solid.bottom;
            below.isCovered = !solid.bottomIsSky;
            below.isUnderSky = solid.bottomIsSky;
        }

        // Of two tops at one height, a floor counts.
        if (solid.top > air.bottom + minAirGap || (solid.top > air.bottom - minAirGap && solid.topIsFloor)) {
            air.hasFloor = solid.topIsFloor;
            air.isLevel = solid.topIsFloor && solid.topIsLevel;
        }
        air.bottom = std::max(air.bottom, solid.top);
    }
    spans.push_back(air);
}

} // namespace

AirMap::AirMap(const Survey& survey, const ColumnGrid& grid, const Progress& progress) : m_grid(grid) {
    ColumnRaster raster(grid, survey.player);
    for (const SurveyedObject& object : survey.objects) {
        const bool isTool =
            !object.uses.empty() && std::ranges::count(object.uses, SurfaceUse::Tool) == std::ssize(object.uses);
        if (object.isBarrier && !isTool && !progress.cancelled) {
            raster.add(object);
        }
    }

    const std::vector<std::uint32_t> firstSolids = countingSort(raster.solids, grid.count(), &SolidSpan::column);
    for (std::uint32_t column = 0; column < grid.count(); ++column) {
        m_firstSpans.push_back(static_cast<std::uint32_t>(m_spans.size()));
        const std::uint32_t count = firstSolids[column + 1] - firstSolids[column];
        appendAirBetween(m_spans, std::span(raster.solids).subspan(firstSolids[column], count), column);
    }
    m_firstSpans.push_back(static_cast<std::uint32_t>(m_spans.size()));

    m_firstWalls = countingSort(raster.walls, 2 * grid.count(), &WallSpan::link);
    m_walls.reserve(raster.walls.size());
    for (const WallSpan& wall : raster.walls) {
        m_walls.push_back({wall.bottom, wall.top});
    }
}

bool AirMap::isWalledOff(const ColumnXZ& column, std::size_t step, double height) const {
    const ColumnXZ lower = min(column, column + columnSteps[step]);
    if (!m_grid.holds(lower)) {
        return false;
    }

    const std::size_t link = 2 * std::size_t{m_grid.indexOf(lower)} + step / 2;
    return std::any_of(m_walls.begin() + m_firstWalls[link], m_walls.begin() + m_firstWalls[link + 1],
                       [&](const Heights& wall) { return height >= wall.bottom && height <= wall.top; });
}

ColumnGrid columnGridFor(const Survey& survey) {
    // These bound the time and the memory that any level takes.
    constexpr double usualColumns = 2.5e5;
    constexpr double maxColumns = 6e5;
    constexpr std::size_t maxTriangles = 5'000'000;
    // The finest and the coarsest columns, and the margin around the walls, are in heights of the player.
    constexpr double minSide = 1 / 7.2;
    constexpr double usualMaxSide = 0.28;
    constexpr double maxSide = 0.6;
    constexpr double margin = 1.5;

    // The ground may reach much farther than anything that stands on it.
    const double height = survey.player.height;
    std::vector<Box> upright;
    for (const SurveyedObject& object : survey.objects) {
        const Vec3 size = object.box.size();
        constexpr double maxFlatness = 100;
        if (size.y > height / 4 && std::min(size.x, size.z) < maxFlatness * size.y && object.hasOrdinaryPart()) {
            upright.push_back(object.box);
        }
    }
    const Box walls = mainExtentOf(std::move(upright));
    if (walls.isEmpty() || survey.triangleCount() > maxTriangles) {
        return {};
    }

    const Vec2 low = Vec2(walls.min.x, walls.min.z) - margin * height;
    const Vec2 size = Vec2(walls.size().x, walls.size().z) + 2 * margin * height;
    const double area = size.x * size.y;
    const double usualSide = std::clamp(std::sqrt(area / usualColumns), minSide * height, usualMaxSide * height);
    ColumnGrid grid{.side = std::max(usualSide, std::sqrt(area / maxColumns))};
    if (grid.side > maxSide * height) {
        return {};
    }

    // The columns stay where they are while the level grows. They are shifted off the places where faces often lie.
    const Vec2 shift(0.1273, 0.2069);
    grid.origin = (floor(low / grid.side) + shift) * grid.side;
    grid.size = ceil(size / grid.side) + 1.0;
    return grid;
}

} // namespace diorama
