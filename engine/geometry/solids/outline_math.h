#pragma once

#include "engine/geometry/solids/outline.h"

namespace diorama {

// What outline.cpp and convex_parts.cpp share.

/// Edges whose directions have a smaller sine between them are parallel.
inline constexpr double parallelEdgeSine = 1e-9;

/// It is positive if `b` turns from `a` the way that an outline with a positive area does.
inline double turnBetween(const Vec2& a, const Vec2& b) {
    return a.x * b.y - a.y * b.x;
}

inline const Vec2& cornerAfter(std::span<const Vec2> outline, std::size_t corner) {
    return outline[(corner + 1) % outline.size()];
}

} // namespace diorama
