#pragma once

#include "engine/inside/air_map.h"

namespace diorama {

/// The heights that belong to one storey. Those of the lowest and the highest storey are endless on one side.
struct StoreyBand {
    /// The height of its main floor.
    double floor = 0;
    /// A floor is on this storey if its height is from `bottom` up to `top`.
    double bottom = -infinity;
    double top = infinity;
    /// The main floor of the next storey.
    double ceiling = infinity;

    [[nodiscard]] bool holdsFloor(double height) const { return height >= bottom && height < top; }
};

/// Finds the heights that have the most floor, and lie a storey apart. They come from the bottom up.
std::vector<Storey> findStoreys(const AirMap& map, const PlayerMetrics& player);

/// The designer's storeys, from the bottom up. One whose floor has since been raised or lowered, so that it has none
/// any more, goes to the nearest of the found ones that no other is at.
std::vector<Storey> followedStoreys(std::vector<Storey> storeys, std::span<const Storey> found, const AirMap& map,
                                    const PlayerMetrics& player);

StoreyBand bandOf(std::span<const Storey> storeys, std::size_t index, const PlayerMetrics& player);

/// The storey's name, or else "Storey 1" for the lowest.
std::string storeyTitleOf(std::span<const Storey> storeys, std::size_t index);

} // namespace diorama
