#pragma once

#include "engine/math/box.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

namespace diorama {

/// Finds the items whose boxes overlap a box, at a cost that does not grow with the number of others.
///
/// It is a hierarchy of loose, hashed grids. An item lies in the cell that holds its centre, on the finest level whose
/// cells are as large as it is. So it reaches at most half a cell beyond that one.
template <class Item>
class BoxGrid {
public:
    void insert(Item item, const Box& box) {
        if (!box.isEmpty()) {
            const int level = levelOf(box);
            m_levels[level][cellOf(box.centre(), level)].push_back({item, box});
        }
    }

    /// `box` is the one that the item was inserted with.
    void erase(Item item, const Box& box) {
        if (box.isEmpty()) {
            return;
        }

        const int level = levelOf(box);
        Cells& cells = m_levels.at(level);
        const auto cell = cells.find(cellOf(box.centre(), level));
        std::erase_if(cell->second, [&](const Entry& entry) { return entry.item == item; });
        if (cell->second.empty()) {
            cells.erase(cell);
        }
    }

    /// Calls `visit` once with each item, in no order.
    template <class Visit>
    void forEachIn(const Box& box, Visit visit) const {
        std::ignore = anyIn(box, [&](Item item) {
            visit(item);
            return false;
        });
    }

    /// The same, but it stops at the first item for which `test` holds. Returns whether there was one.
    template <class Test>
    [[nodiscard]] bool anyIn(const Box& box, Test test) const {
        if (box.isEmpty()) {
            return false;
        }

        bool found = false;
        const auto passes = [&](const Entry& entry) { return entry.box.overlaps(box) && test(entry.item); };
        for (const auto& [level, cells] : m_levels) {
            forEachCellNear(box, level, cells, [&](const std::vector<Entry>& entries) {
                found = found || std::ranges::any_of(entries, passes);
            });
        }
        return found;
    }

private:
    struct Entry {
        Item item;
        Box box;
    };

    using Cell = glm::vec<3, std::int64_t>;

    struct CellHash {
        // These are the primes of Teschner and others, "Optimized Spatial Hashing".
        std::size_t operator()(const Cell& cell) const {
            const glm::vec<3, std::uint64_t> bits(cell);
            return (bits.x * 73856093U) ^ (bits.y * 19349663U) ^ (bits.z * 83492791U);
        }
    };

    using Cells = std::unordered_map<Cell, std::vector<Entry>, CellHash>;

    /// The cells of level n measure 4 to the power of n, in metres.
    static double cellSizeOf(int level) { return std::ldexp(1.0, 2 * level); }
    static int levelOf(const Box& box) { return std::ilogb(std::clamp(maxComponent(box.size()), 1.0, 1e300)) / 2 + 1; }

    static Cell cellOf(const Vec3& point, int level) {
        constexpr double maxCell = 1e15;
        return Cell(floor(clamp(point / cellSizeOf(level), -maxCell, maxCell)));
    }

    template <class Visit>
    static void forEachCellNear(const Box& box, int level, const Cells& cells, Visit visit) {
        const Cell low = cellOf(box.min - cellSizeOf(level) / 2, level);
        const Cell high = cellOf(box.max + cellSizeOf(level) / 2, level);

        // For a large box it is quicker to go through the cells that exist.
        if (const Vec3 span = Vec3(high - low) + 1.0; span.x * span.y * span.z > static_cast<double>(cells.size())) {
            for (const auto& [cell, entries] : cells) {
                visit(entries);
            }
            return;
        }

        for (std::int64_t x = low.x; x <= high.x; ++x) {
            for (std::int64_t y = low.y; y <= high.y; ++y) {
                for (std::int64_t z = low.z; z <= high.z; ++z) {
                    if (const auto cell = cells.find({x, y, z}); cell != cells.end()) {
                        visit(cell->second);
                    }
                }
            }
        }
    }

    std::map<int, Cells> m_levels;
};

} // namespace diorama
