#include "engine/scene/nodes/children.h"

#include <algorithm>

namespace diorama {

bool Children::precedes(const Spatial* a, const Spatial* b) {
    const int comparison = a->order().compare(b->order());
    return comparison != 0 ? comparison < 0 : a->id < b->id;
}

void Children::add(Spatial& child) {
    child.m_slot = static_cast<std::uint32_t>(m_slots.size());
    m_slots.push_back(&child);
    m_added.push_back(&child);
    touch(child);
}

void Children::remove(Spatial& child) {
    // The last child moves into the slot that becomes free.
    Spatial* last = m_slots.back();
    touch(*last);
    touch(child);
    last->m_slot = child.m_slot;
    m_slots[child.m_slot] = last;
    m_slots.pop_back();

    // A child that came since the last update is not in the sorted list yet.
    if (const auto added = std::find(m_added.rbegin(), m_added.rend(), &child); added != m_added.rend()) {
        m_added.erase(std::next(added).base());
    } else {
        m_removed.push_back(&child);
    }
}

void Children::touchSlot(std::uint32_t slot) {
    const std::uint32_t group = slot / fanOut;
    if (m_staleGroups.empty() || m_staleGroups.back() != group) {
        m_staleGroups.push_back(group);
    }
}

void Children::settle() {
    if (m_removed.size() == 1) {
        m_sorted.erase(std::ranges::find(m_sorted, m_removed.front()));
    } else if (!m_removed.empty()) {
        std::ranges::sort(m_removed);
        std::erase_if(m_sorted, [&](const Spatial* child) { return std::ranges::binary_search(m_removed, child); });
    }

    // The new children are merged in from the back, each placed by a binary search, so that few keys are read. The
    // list holds the old children that have not moved yet, then a gap, and then the merged ones.
    std::ranges::sort(m_added, precedes);
    m_sorted.resize(m_sorted.size() + m_added.size());
    auto gapEnd = m_sorted.end();
    auto gapBegin = gapEnd - std::ssize(m_added);
    for (auto child = m_added.rbegin(); child != m_added.rend(); ++child) {
        const auto place = std::upper_bound(m_sorted.begin(), gapBegin, *child, precedes);
        gapEnd = std::move_backward(place, gapBegin, gapEnd);
        gapBegin = place;
        --gapEnd;
        *gapEnd = *child;
    }

    m_added = {};
    m_removed = {};
}

Box Children::mergeGroup(std::size_t level, std::size_t group) const {
    const std::size_t countBelow = level == 0 ? m_slots.size() : m_levels[level - 1].size();
    const std::size_t end = std::min((group + 1) * fanOut, countBelow);

    Box box;
    for (std::size_t i = group * fanOut; i < end; ++i) {
        if (level > 0) {
            box.grow(m_levels[level - 1][i]);
        } else if (m_slots[i]->isVisible()) {
            box.grow(m_slots[i]->worldBound().box());
        }
    }
    return box;
}

void Children::refreshBox() {
    if (m_slots.empty()) {
        m_levels.clear();
        m_staleGroups.clear();
        return;
    }

    // Each round refreshes one level, up to the level that has a single box.
    std::ranges::sort(m_staleGroups);
    std::size_t level = 0;
    std::size_t count = m_slots.size();
    do {
        count = (count + fanOut - 1) / fanOut;

        // The first box of a new level covers old children too, which nothing has touched.
        if (level == m_levels.size()) {
            m_levels.emplace_back(1, mergeGroup(level, 0));
        }
        m_levels[level].resize(count);

        m_staleGroups.erase(std::unique(m_staleGroups.begin(), m_staleGroups.end()), m_staleGroups.end());
        for (std::uint32_t& group : m_staleGroups) {
            if (group < count) {
                m_levels[level][group] = mergeGroup(level, group);
            }
            // The box above this one is stale in the next round.
            group /= fanOut;
        }
        ++level;
    } while (count > 1);

    m_levels.resize(level);
    m_staleGroups.clear();
}

} // namespace diorama
