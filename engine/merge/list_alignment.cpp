#include "engine/merge/list_alignment.h"

#include "engine/merge/value_compare.h"

#include <algorithm>
#include <map>
#include <span>

namespace diorama {

namespace {

using ItemMatches = std::vector<std::optional<std::size_t>>;

bool shareAMember(const Record& a, const Record& b) {
    return std::ranges::any_of(a, [&](const auto& member) {
        const Value* other = findMember(b, member.first);
        return other && sameValue(member.second, *other);
    });
}

/// Pairs the items of two lists in passes, each of which sees only what the earlier ones left.
class ItemMatcher {
public:
    ItemMatcher(const List& before, const List& after)
        : m_before(before), m_after(after), m_matches(after.size()), m_taken(before.size()) {}

    /// Of several equal items, this gives each the one that stood in its place.
    void pairUnmoved() {
        for (std::size_t i = 0; i < std::min(m_before.size(), m_after.size()); ++i) {
            if (sameValue(m_before[i], m_after[i])) {
                pair(i, i);
            }
        }
    }

    void pairEqual() {
        for (const auto& [text, group] : groupsBy(canonicalText)) {
            for (std::size_t i = 0; i < std::min(group.before.size(), group.after.size()); ++i) {
                pair(group.before[i], group.after[i]);
            }
        }
    }

    void pairByIdentity(std::string (*identityOf)(const Value&)) {
        for (const auto& [identity, group] : groupsBy(identityOf)) {
            if (!identity.empty() && group.before.size() == 1 && group.after.size() == 1) {
                pair(group.before.front(), group.after.front());
            }
        }
    }

    [[nodiscard]] const ItemMatches& matches() const { return m_matches; }

private:
    struct Group {
        std::vector<std::size_t> before;
        std::vector<std::size_t> after;
    };

    void pair(std::size_t before, std::size_t after) {
        m_matches[after] = before;
        m_taken[before] = true;
    }

    [[nodiscard]] std::map<std::string, Group> groupsBy(std::string (*textOf)(const Value&)) const {
        std::map<std::string, Group> groups;
        for (std::size_t i = 0; i < m_before.size(); ++i) {
            if (!m_taken[i]) {
                groups[textOf(m_before[i])].before.push_back(i);
            }
        }
        for (std::size_t i = 0; i < m_after.size(); ++i) {
            if (!m_matches[i]) {
                groups[textOf(m_after[i])].after.push_back(i);
            }
        }
        return groups;
    }

    const List& m_before;
    const List& m_after;
    ItemMatches m_matches;
    std::vector<bool> m_taken;
};

/// Follows every item through three lists. Each distinct item gets a number, and those of the base come first.
class ListAligner {
public:
    ListAligner(Versions<const List&> lists, const ListRule& rule) : m_rule(rule), m_baseCount(lists.base.size()) {
        for (const Value& item : lists.base) {
            m_items.push_back({&item, nullptr, nullptr});
        }
        numberOurs(lists);
        numberTheirs(lists);
    }

    [[nodiscard]] Result<std::vector<AlignedItem>> run() const {
        DIORAMA_TRY(checkRemovals());
        DIORAMA_TRY(checkOrder());

        // Our order leads, unless only they changed the order.
        const bool theyLead = m_rule.ordered && isReordered(m_theirs) && !isReordered(m_ours);
        const Sequence joined = theyLead ? interleaved(m_theirs, m_ours) : interleaved(m_ours, m_theirs);

        std::vector<AlignedItem> aligned;
        for (const std::size_t number : joined) {
            const AlignedItem& item = m_items[number];
            const bool wasRemoved = item.base && (!item.ours || !item.theirs);
            if (!wasRemoved) {
                aligned.push_back(item);
            }
        }
        return aligned;
    }

private:
    /// One side's list, as the numbers of its items.
    using Sequence = std::vector<std::size_t>;

    std::size_t newNumber() {
        m_items.push_back({nullptr, nullptr, nullptr});
        return m_items.size() - 1;
    }

    void numberOurs(Versions<const List&> lists) {
        const ItemMatches inBase = matchItems(lists.base, lists.ours, m_rule);
        for (std::size_t i = 0; i < lists.ours.size(); ++i) {
            m_ours.push_back(inBase[i] ? *inBase[i] : newNumber());
            m_items[m_ours.back()].ours = &lists.ours[i];
        }
    }

    void numberTheirs(Versions<const List&> lists) {
        const ItemMatches inBase = matchItems(lists.base, lists.theirs, m_rule);

        // What both sides added is one item.
        List weAdded;
        for (std::size_t number = m_baseCount; number < m_items.size(); ++number) {
            weAdded.push_back(*m_items[number].ours);
        }
        List theyAdded;
        for (std::size_t i = 0; i < lists.theirs.size(); ++i) {
            if (!inBase[i]) {
                theyAdded.push_back(lists.theirs[i]);
            }
        }
        const ItemMatches amongOurs = matchItems(weAdded, theyAdded, m_rule);

        auto addition = amongOurs.begin();
        for (std::size_t i = 0; i < lists.theirs.size(); ++i) {
            if (inBase[i]) {
                m_theirs.push_back(*inBase[i]);
            } else if (const std::optional<std::size_t> shared = *addition++) {
                m_theirs.push_back(m_baseCount + *shared);
            } else {
                m_theirs.push_back(newNumber());
            }
            m_items[m_theirs.back()].theirs = &lists.theirs[i];
        }
    }

    [[nodiscard]] Result<> checkRemovals() const {
        for (std::size_t number = 0; number < m_baseCount; ++number) {
            const auto& [base, ours, theirs] = m_items[number];
            if (!ours && theirs && !sameValue(*base, *theirs)) {
                return fail("ours removed or replaced item {}, and theirs changed it", number + 1);
            }
            if (!theirs && ours && !sameValue(*base, *ours)) {
                return fail("theirs removed or replaced item {}, and ours changed it", number + 1);
            }
            // An item that was changed past recognition looks like a removal and an addition.
            if (!ours && !theirs && !m_rule.isSet && mayHaveBeenReplaced(*base)) {
                return fail("both changed item {}", number + 1);
            }
        }
        return {};
    }

    /// Whether an item that both sides lack may live on in what one of them added.
    [[nodiscard]] bool mayHaveBeenReplaced(const Value& removed) const {
        bool weAdded = false;
        bool theyAdded = false;
        for (const auto& [base, ours, theirs] : std::span(m_items).subspan(m_baseCount)) {
            if (ours && theirs) {
                continue;
            }

            const Value& added = ours ? *ours : *theirs;
            if (shareAMember(removed.as<Record>(), added.as<Record>())) {
                return true;
            }
            if (ours) {
                weAdded = true;
            } else {
                theyAdded = true;
            }
        }
        return weAdded && theyAdded;
    }

    [[nodiscard]] Result<> checkOrder() const {
        if (!m_rule.ordered) {
            return {};
        }

        const bool weReordered = isReordered(m_ours);
        const bool theyReordered = isReordered(m_theirs);
        if (weReordered && theyReordered && keptByBoth(m_ours) != keptByBoth(m_theirs)) {
            return fail("both changed the order");
        }

        // Nothing tells where a replacement belongs in the other side's order.
        if (weReordered != theyReordered && replacesItems(weReordered ? m_theirs : m_ours)) {
            return fail("one side changed the order, and the other replaced an item");
        }
        return {};
    }

    [[nodiscard]] Sequence keptByBoth(Sequence sequence) const {
        std::erase_if(sequence, [this](std::size_t number) {
            return !(m_items[number].base && m_items[number].ours && m_items[number].theirs);
        });
        return sequence;
    }

    [[nodiscard]] bool isReordered(const Sequence& side) const { return !std::ranges::is_sorted(keptByBoth(side)); }

    /// Whether a side both removed and added items.
    [[nodiscard]] bool replacesItems(const Sequence& side) const {
        const auto kept = static_cast<std::size_t>(
            std::ranges::count_if(side, [this](std::size_t number) { return number < m_baseCount; }));
        return kept < m_baseCount && kept < side.size();
    }

    /// Returns the leader's list, with each addition of the follower's after the item that it followed there. If order
    /// has no meaning, the additions go at the end.
    [[nodiscard]] Sequence interleaved(const Sequence& leader, const Sequence& follower) const {
        std::vector<std::optional<std::size_t>> placeInLeader(m_items.size());
        for (std::size_t i = 0; i < leader.size(); ++i) {
            placeInLeader[leader[i]] = i;
        }

        // Gap i lies before the leader's item i. Where both added at one place, the leader's additions come first.
        std::vector<Sequence> gaps(leader.size() + 1);
        std::size_t gap = 0;
        for (const std::size_t number : follower) {
            if (placeInLeader[number]) {
                gap = *placeInLeader[number] + 1;
            } else if (number >= m_baseCount) {
                while (gap < leader.size() && leader[gap] >= m_baseCount) {
                    ++gap;
                }
                gaps[m_rule.ordered ? gap : leader.size()].push_back(number);
            }
        }

        Sequence joined = gaps.front();
        for (std::size_t i = 0; i < leader.size(); ++i) {
            joined.push_back(leader[i]);
            joined.insert(joined.end(), gaps[i + 1].begin(), gaps[i + 1].end());
        }
        return joined;
    }

    const ListRule& m_rule;
    std::size_t m_baseCount;
    std::vector<AlignedItem> m_items;
    Sequence m_ours;
    Sequence m_theirs;
};

} // namespace

std::vector<std::optional<std::size_t>> matchItems(const List& before, const List& after, const ListRule& rule) {
    ItemMatcher matcher(before, after);
    matcher.pairUnmoved();
    matcher.pairEqual();
    if (rule.identityOf) {
        matcher.pairByIdentity(rule.identityOf);
    }
    return matcher.matches();
}

Result<std::vector<AlignedItem>> alignItems(Versions<const List&> lists, const ListRule& rule) {
    return ListAligner(lists, rule).run();
}

} // namespace diorama
