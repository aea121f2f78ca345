#pragma once

#include "engine/scene/nodes/spatial.h"

namespace diorama {

/// The children of a node, kept so that changing one of 100,000 does not visit the others.
///
/// Each child has a slot, in no order, under a pyramid of boxes. A child that changes refreshes one box on each level:
///
///     level 1   [        box        ]
///     level 0   [ box ][ box ][ box ]      each over up to 16 below
///     slots     |||||||||||||||||||||
///
/// The sorted list takes additions and removals in one pass, when the scene updates.
class Children {
public:
    /// The order of siblings: by key, then by id.
    static bool precedes(const Spatial* a, const Spatial* b);

    [[nodiscard]] std::span<const Spatial* const> sorted() const { return m_sorted; }
    /// The children in no order. Unlike sorted(), this is also correct between updates.
    [[nodiscard]] std::span<Spatial* const> unsorted() const { return m_slots; }
    /// The box around the visible children, as of the last refreshBox().
    [[nodiscard]] Box box() const { return m_levels.empty() ? Box{} : m_levels.back().front(); }

    void add(Spatial& child);
    void remove(Spatial& child);
    /// Notes that a child's bound or visibility changed.
    void touch(const Spatial& child) { touchSlot(child.m_slot); }

    /// Brings the sorted list up to date.
    void settle();
    /// Recomputes the boxes above the children that were touched.
    void refreshBox();

private:
    static constexpr std::uint32_t fanOut = 16;

    void touchSlot(std::uint32_t slot);
    /// Computes one box of a level from the boxes or children below it.
    [[nodiscard]] Box mergeGroup(std::size_t level, std::size_t group) const;

    std::vector<Spatial*> m_slots;
    std::vector<const Spatial*> m_sorted;
    std::vector<const Spatial*> m_added;
    /// These are compared by address only, since they may be destroyed by now.
    std::vector<const Spatial*> m_removed;
    std::vector<std::vector<Box>> m_levels;
    /// The indices of the boxes of level 0 that are out of date. They may repeat.
    std::vector<std::uint32_t> m_staleGroups;
};

} // namespace diorama
