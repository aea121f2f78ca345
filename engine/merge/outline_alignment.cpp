#include "engine/merge/outline_alignment.h"

#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// How well the ends of two outlines can be matched. Earlier members weigh more, and less is better.
struct CornerMatchCost {
    /// Corners of either outline that have no equal partner.
    int changed = 0;
    /// Those that have no partner at all.
    int unpaired = 0;
    double distanceMoved = 0;

    friend auto operator<=>(const CornerMatchCost&, const CornerMatchCost&) = default;

    [[nodiscard]] CornerMatchCost withUnpaired() const { return {changed + 1, unpaired + 1, distanceMoved}; }
    [[nodiscard]] CornerMatchCost withPair(const Vec2& a, const Vec2& b) const {
        return {changed + (a == b ? 0 : 2), unpaired, distanceMoved + distance(a, b)};
    }
};

} // namespace

Outline outlineAmong(const Record& values) {
    Outline outline;
    for (const Value& corner : memberOf(values, "outline").as<List>()) {
        outline.emplace_back(toVec4(corner));
    }
    return outline;
}

const Record& wallAmong(const Record& values, std::size_t wall) {
    static const Record unset;
    const auto& walls = memberOf(values, "walls").as<List>();
    return wall < walls.size() ? walls[wall].as<Record>() : unset;
}

// This is the edit distance of Wagner and Fischer.
std::vector<std::optional<std::size_t>> matchCorners(std::span<const Vec2> before, std::span<const Vec2> after) {
    // costs[b][a] is for what follows the first b corners of `before` and the first a of `after`.
    std::vector costs(before.size() + 1, std::vector<CornerMatchCost>(after.size() + 1));
    for (std::size_t b = before.size() + 1; b-- > 0;) {
        for (std::size_t a = after.size() + 1; a-- > 0;) {
            if (b < before.size() && a < after.size()) {
                costs[b][a] = std::min({costs[b + 1][a + 1].withPair(before[b], after[a]),
                                        costs[b + 1][a].withUnpaired(), costs[b][a + 1].withUnpaired()});
            } else if (b < before.size()) {
                costs[b][a] = costs[b + 1][a].withUnpaired();
            } else if (a < after.size()) {
                costs[b][a] = costs[b][a + 1].withUnpaired();
            }
        }
    }

    // The cheapest way through the table is followed from its start.
    std::vector<std::optional<std::size_t>> matches(after.size());
    for (std::size_t b = 0, a = 0; b < before.size() && a < after.size();) {
        if (costs[b][a] == costs[b + 1][a + 1].withPair(before[b], after[a])) {
            matches[a++] = b++;
        } else if (costs[b][a] == costs[b + 1][a].withUnpaired()) {
            ++b;
        } else {
            ++a;
        }
    }
    return matches;
}

} // namespace diorama
