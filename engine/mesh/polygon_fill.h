#pragma once

#include "engine/math/vector.h"

#include <array>
#include <span>
#include <vector>

namespace diorama {

/// An edge in the plane runs from its first point to its second.
using FlatEdge = std::array<Vec2, 2>;

/// Returns counter-clockwise triangles, three corners each, that fill the inside of clockwise outlines, with Y up. The
/// edges may come in any order. Heights at which the outlines are not closed are left empty.
std::vector<Vec2> fillOutlines(std::span<const FlatEdge> edges);

/// Adds an edge from each loose end to the nearest loose start, if that is no farther than `widestGap`.
void closeGaps(std::vector<FlatEdge>& edges, double widestGap);

} // namespace diorama
