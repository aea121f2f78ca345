#pragma once

#include "engine/math/box.h"

namespace diorama {

/// A column of a grid, by its places along X and along Z.
using ColumnXZ = glm::ivec2;

/// The steps to a column's four neighbours. Opposite steps differ in the lowest bit of their index.
inline constexpr std::array<ColumnXZ, 4> columnSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// A rectangle of columns. Both corners belong to it.
struct ColumnRange {
    ColumnXZ min{0};
    ColumnXZ max{-1};

    [[nodiscard]] ColumnXZ size() const { return glm::max(max - min + 1, 0); }

    template <class Visit>
    void forEach(Visit visit) const {
        for (int z = min.y; z <= max.y; ++z) {
            for (int x = min.x; x <= max.x; ++x) {
                visit(ColumnXZ(x, z));
            }
        }
    }
};

/// Upright square columns that stand side by side on the ground. What is known of one holds for its middle line.
struct ColumnGrid {
    /// The X and Z of the low corner of the first column.
    Vec2 origin{0};
    /// The width of a column, in metres.
    double side = 1;
    ColumnXZ size{0};

    [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(size.x) * size.y; }
    [[nodiscard]] bool holds(const ColumnXZ& column) const {
        return column.x >= 0 && column.y >= 0 && column.x < size.x && column.y < size.y;
    }
    [[nodiscard]] std::uint32_t indexOf(const ColumnXZ& column) const { return column.y * size.x + column.x; }
    [[nodiscard]] ColumnXZ columnOf(std::uint32_t index) const { return ColumnXZ(index % size.x, index / size.x); }
    [[nodiscard]] Vec2 middleOf(const ColumnXZ& column) const { return origin + (Vec2(column) + 0.5) * side; }

    /// For a point beyond the grid, it is a column just beyond it.
    [[nodiscard]] ColumnXZ columnAt(const Vec3& point) const {
        return clamp(floor((Vec2(point.x, point.z) - origin) / side), Vec2(-1), Vec2(size));
    }
    /// The columns that a box reaches into.
    [[nodiscard]] ColumnRange rangeOf(const Box& box) const {
        return {max(columnAt(box.min), 0), min(columnAt(box.max), size - 1)};
    }
    /// The columns whose middle lines pass through a box.
    [[nodiscard]] ColumnRange middlesIn(const Box& box) const {
        return rangeOf({box.min + side / 2, box.max - side / 2});
    }
};

} // namespace diorama
