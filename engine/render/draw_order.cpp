#include "engine/render/draw_order.h"

#include <numeric>

namespace diorama {

namespace {

/// ranks[i] is the place of element i when all are sorted by `key`.
template <class T, class Key>
std::vector<std::uint64_t> ranksOf(std::span<const T> elements, Key key) {
    std::vector<std::uint32_t> order(elements.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
        return std::invoke(key, elements[a]) < std::invoke(key, elements[b]);
    });

    std::vector<std::uint64_t> ranks(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        ranks[order[place]] = place;
    }
    return ranks;
}

/// Maps a float to an unsigned integer that sorts the same way, as a radix sort of floats does.
std::uint32_t sortableBits(float value) {
    constexpr std::uint32_t signBit = 1U << 31U;

    // Adding zero turns -0 into +0.
    const auto bits = std::bit_cast<std::uint32_t>(value + 0.0F);
    const bool isNegative = (bits & signBit) != 0;
    return isNegative ? ~bits : bits | signBit;
}

/// A range of bits in the sort key.
struct KeyField {
    unsigned shift;
    unsigned width;

    /// A rank that is too large for its field wraps, which can cost a draw call but never changes what is drawn.
    [[nodiscard]] constexpr std::uint64_t pack(std::uint64_t value) const {
        return (value & ((1ULL << width) - 1)) << shift;
    }
};

//     bits of key   63-61   60-41        40-21   20-15   14-1        0
//     opaque        stage   draw state   mesh    part    light set   mirrored
//     blended       stage   depth from back to front, in bits 31-0
//     others        stage
constexpr KeyField stageField{.shift = 61, .width = 3};
constexpr KeyField drawStateField{.shift = 41, .width = 20};
constexpr KeyField meshField{.shift = 21, .width = 20};
constexpr KeyField partField{.shift = 15, .width = 6};
constexpr KeyField lightSetField{.shift = 1, .width = 14};
constexpr KeyField mirroredField{.shift = 0, .width = 1};

struct SortEntry {
    std::uint64_t key = 0;
    /// This is zero where the order of the tree breaks ties.
    std::uint64_t tieBreaker = 0;
    std::uint32_t itemIndex = 0;
};

bool isInAnyOrder(Stage stage) {
    return stage == Stage::Edged || stage == Stage::Opaque || stage == Stage::SolidPixels || stage == Stage::Caps;
}

/// One entry for each item, in the items' order.
std::vector<SortEntry> sortEntriesOf(std::span<const DrawItem> items, const OrderKeys& keys, bool isDraft) {
    // A table's indices follow the order of culling, which changes from frame to frame. Its ranks do not.
    const auto stateRanks = ranksOf(keys.drawStates, std::identity());
    const auto meshRanks = ranksOf(keys.meshes, std::identity());
    const auto lightSetRanks = ranksOf(keys.lightSets, &LightSet::orderKey);

    std::vector<SortEntry> entries;
    entries.reserve(items.size());
    for (const DrawItem& item : items) {
        const Batch& batch = item.batch;
        SortEntry entry{.key = stageField.pack(static_cast<std::uint64_t>(item.stage)),
                        .itemIndex = static_cast<std::uint32_t>(entries.size())};

        if (isInAnyOrder(item.stage)) {
            entry.key |= drawStateField.pack(stateRanks[batch.drawState]);
            entry.key |= meshField.pack(meshRanks[batch.mesh]);
            entry.key |= partField.pack(item.partIndex);
            entry.key |= lightSetField.pack(lightSetRanks[batch.lightSet]);
            entry.key |= mirroredField.pack(batch.mirrored ? 1 : 0);

            const float originDepth = -item.instance[2].w;
            entry.tieBreaker = isDraft ? sortableBits(originDepth) : item.geometry->id.bits();
        } else if (item.stage == Stage::Blended) {
            entry.key |= sortableBits(-item.depth);
        }
        entries.push_back(entry);
    }
    return entries;
}

FormPhase phaseOf(Stage stage) {
    if (stage <= Stage::Edged) {
        return FormPhase::Edged;
    }
    return stage <= Stage::SolidPixels ? FormPhase::Occluded : FormPhase::Plain;
}

bool isDrawnBefore(const SortEntry& a, const SortEntry& b, std::span<const DrawItem> items) {
    if (a.key != b.key) {
        return a.key < b.key;
    }
    if (a.tieBreaker != b.tieBreaker) {
        return a.tieBreaker < b.tieBreaker;
    }

    const Geometry* left = items[a.itemIndex].geometry;
    const Geometry* right = items[b.itemIndex].geometry;
    if (left == right) {
        return a.itemIndex < b.itemIndex;
    }
    if (a.tieBreaker != 0) {
        return left->id.bits() < right->id.bits();
    }
    return precedesInTree(*left, *right);
}

} // namespace

Draws drawsInOrder(std::span<const DrawItem> items, const OrderKeys& keys, bool isDraft) {
    std::vector<SortEntry> entries = sortEntriesOf(items, keys, isDraft);
    std::ranges::sort(entries, [&](const SortEntry& a, const SortEntry& b) { return isDrawnBefore(a, b, items); });

    Draws draws;
    draws.instances.reserve(entries.size());
    for (const SortEntry& entry : entries) {
        const DrawItem& item = items[entry.itemIndex];
        Batch batch = item.batch;
        batch.phase = phaseOf(item.stage);
        draws.add(batch, item.instance);
    }
    return draws;
}

} // namespace diorama
