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

/// Bits that sort as unsigned integers the way the floats sort.
std::uint32_t sortableBits(float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value + 0.0F);
    return bits >> 31U != 0 ? ~bits : bits | 1U << 31U;
}

/// A rank too large for its field wraps, which can cost a draw call but never changes what is drawn.
std::uint64_t keyField(std::uint64_t value, unsigned bits, unsigned shift) {
    return (value & ((1ULL << bits) - 1)) << shift;
}

///     bits of key   63-61   60-41   40-21   20-15   14-1        0
///     opaque        stage   look    mesh    part    light set   mirrored
///     blended       stage   far to near, in bits 31-0
///     others        stage
struct PlaceInOrder {
    std::uint64_t key;
    /// Zero where the tree's order decides.
    std::uint64_t tie;
    std::uint32_t index;
};

} // namespace

Draws drawsInOrder(std::span<const DrawItem> items, const OrderKeys& keys, bool isDraft) {
    const auto drawStates = ranksOf(keys.drawStates, std::identity());
    const auto meshes = ranksOf(keys.meshes, std::identity());
    const auto lightSets = ranksOf(keys.lightSets, &LightSet::orderKey);

    std::vector<PlaceInOrder> order;
    order.reserve(items.size());
    for (const DrawItem& item : items) {
        const Batch& batch = item.batch;
        PlaceInOrder place{keyField(static_cast<std::uint64_t>(item.stage), 3, 61), 0,
                           static_cast<std::uint32_t>(order.size())};
        if (item.stage == Stage::Opaque || item.stage == Stage::SolidPixels) {
            place.key |= keyField(drawStates[batch.drawState], 20, 41) | keyField(meshes[batch.mesh], 20, 21) |
                         keyField(item.partIndex, 6, 15) | keyField(lightSets[batch.lightSet], 14, 1) |
                         (batch.mirrored ? 1U : 0U);
            place.tie = isDraft ? sortableBits(-item.instance[2].w) : item.geometry->id.bits();
        } else if (item.stage == Stage::Blended) {
            place.key |= sortableBits(-item.depth);
        }
        order.push_back(place);
    }
    std::ranges::sort(order, [&](const PlaceInOrder& a, const PlaceInOrder& b) {
        if (a.key != b.key || a.tie != b.tie) {
            return std::pair(a.key, a.tie) < std::pair(b.key, b.tie);
        }
        const Geometry* left = items[a.index].geometry;
        const Geometry* right = items[b.index].geometry;
        if (left == right) {
            return a.index < b.index;
        }
        return a.tie != 0 ? left->id.bits() < right->id.bits() : precedesInTree(*left, *right);
    });

    Draws draws;
    draws.instances.reserve(order.size());
    for (const PlaceInOrder& place : order) {
        draws.add(items[place.index].batch, items[place.index].instance);
    }
    return draws;
}

} // namespace diorama
