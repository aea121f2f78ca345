#pragma once

#include "engine/geometry/solids/outline.h"

namespace diorama {

/// Reads the member "outline" of a room's or an extrusion's values.
Outline outlineAmong(const Record& values);

/// Reads the surfaces of one wall from a room's values. The list of them may end before that wall.
const Record& wallAmong(const Record& values, std::size_t wall);

/// For each corner of `after`, returns the index of the same corner in `before`, or nothing if it is new. The indices
/// ascend. A corner that has not moved is known by its place. Between two of those, as many corners as possible have
/// moved, and they have moved as little as possible.
std::vector<std::optional<std::size_t>> matchCorners(std::span<const Vec2> before, std::span<const Vec2> after);

} // namespace diorama
