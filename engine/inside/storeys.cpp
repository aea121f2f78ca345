#include "engine/inside/storeys.h"

#include <map>
#include <ranges>

namespace diorama {

namespace {

/// Floors are counted at heights that are rounded to this many steps a metre.
constexpr double floorHeightSteps = 1000;
/// Two storeys are at least this many heights of the player apart if one lies right over the other. Floors that lie
/// side by side share a plan unless they are further apart.
constexpr double minStoreyHeight = 1.25;
constexpr double minLoneStoreyHeight = 2.5;
/// A floor lies right over or under another if this share of it does.
constexpr double minStackedShare = 0.25;
/// A storey's main floor has at least this many squares of the player's height, and this share of the largest's area.
constexpr double minStoreyArea = 1.2;
constexpr double minStoreyShare = 0.02;

/// All floors at one height.
struct FloorLevel {
    double height = 0;
    double area = 0;
    /// How much of it has another floor a storey above or below.
    double stackedArea = 0;
};

/// Adds the floors of one kind of air, from the largest to the smallest, unless there is a storey near already.
void addStoreys(std::vector<Storey>& storeys, const AirMap& map, const PlayerMetrics& player, AirKind kind) {
    std::map<double, FloorLevel> byHeight;
    const double spanArea = std::pow(map.grid().side / player.height, 2);
    const auto levelOf = [&](const AirSpan& span) -> FloorLevel& {
        const double height = std::round(span.bottom * floorHeightSteps) / floorHeightSteps + 0.0;
        return byHeight.try_emplace(height, FloorLevel{height}).first->second;
    };

    const AirSpan* previous = nullptr;
    for (const AirSpan& span : map.spans()) {
        if (!span.isMainFloor) {
            continue;
        }

        if (span.kind == kind && (kind == AirKind::Inside || span.isReachable)) {
            FloorLevel& floor = levelOf(span);
            floor.area += spanArea;
            const bool isStacked = previous && previous->column == span.column &&
                                   span.bottom - previous->bottom < minLoneStoreyHeight * player.height;
            if (isStacked) {
                floor.stackedArea += spanArea;
                levelOf(*previous).stackedArea += spanArea;
            }
        }
        previous = &span;
    }

    std::vector<FloorLevel> floors;
    std::ranges::copy(std::views::values(byHeight), std::back_inserter(floors));
    std::ranges::stable_sort(floors, std::greater(), &FloorLevel::area);

    for (const FloorLevel& floor : floors) {
        if (floor.area < std::max(minStoreyArea, minStoreyShare * floors.front().area) ||
            storeys.size() == maxStoreys) {
            return;
        }

        const double minGap =
            (floor.stackedArea > minStackedShare * floor.area ? minStoreyHeight : minLoneStoreyHeight) * player.height;
        const auto isNear = [&](const Storey& other) { return std::abs(other.floor - floor.height) < minGap; };
        if (std::ranges::none_of(storeys, isNear)) {
            storeys.emplace_back().floor = floor.height;
        }
    }
}

/// A storey takes in the floors that are sunk a little below its main one.
double bottomOfStorey(double floor, double floorBelow, const PlayerMetrics& player) {
    return floor - std::min(0.6 * player.height, (floor - floorBelow) / 2);
}

} // namespace

// The floor of a room goes before the ground around it.
std::vector<Storey> findStoreys(const AirMap& map, const PlayerMetrics& player) {
    std::vector<Storey> storeys;
    addStoreys(storeys, map, player, AirKind::Inside);
    addStoreys(storeys, map, player, AirKind::Outdoors);
    std::ranges::sort(storeys, {}, &Storey::floor);
    return storeys;
}

std::vector<Storey> followedStoreys(std::vector<Storey> storeys, std::span<const Storey> found, const AirMap& map,
                                    const PlayerMetrics& player) {
    constexpr double sameHeight = 0.01;
    constexpr double maxShift = 4;
    const double spanArea = std::pow(map.grid().side / player.height, 2);
    std::ranges::stable_sort(storeys, {}, &Storey::floor);

    for (Storey& storey : storeys) {
        const auto isItsFloor = [&](const AirSpan& span) {
            return span.isMainFloor && span.kind == AirKind::Inside &&
                   std::abs(span.bottom - storey.floor) < sameHeight;
        };
        const auto isIt = [&](const Storey& other) { return std::abs(other.floor - storey.floor) < sameHeight; };

        // A tread of some stairs may be at its height by chance.
        const double area = static_cast<double>(std::ranges::count_if(map.spans(), isItsFloor)) * spanArea;
        if (area >= minStoreyArea || std::ranges::any_of(found, isIt)) {
            continue;
        }

        std::optional<double> nearest;
        for (const Storey& candidate : found) {
            const double shift = std::abs(candidate.floor - storey.floor);
            const bool isTaken = std::ranges::any_of(
                storeys, [&](const Storey& other) { return std::abs(other.floor - candidate.floor) < sameHeight; });
            if (!isTaken && shift < maxShift * player.height &&
                (!nearest || shift < std::abs(*nearest - storey.floor))) {
                nearest = candidate.floor;
            }
        }
        storey.floor = nearest.value_or(storey.floor);
    }

    std::ranges::stable_sort(storeys, {}, &Storey::floor);
    return storeys;
}

StoreyBand bandOf(std::span<const Storey> storeys, std::size_t index, const PlayerMetrics& player) {
    StoreyBand band{.floor = storeys[index].floor};
    if (index > 0) {
        band.bottom = bottomOfStorey(band.floor, storeys[index - 1].floor, player);
    }
    if (index + 1 < storeys.size()) {
        band.ceiling = storeys[index + 1].floor;
        band.top = bottomOfStorey(band.ceiling, band.floor, player);
    }
    return band;
}

std::string storeyTitleOf(std::span<const Storey> storeys, std::size_t index) {
    return storeys[index].name.empty() ? fmt::format("Storey {}", index + 1) : storeys[index].name;
}

} // namespace diorama
