#include "engine/render/refinement.h"

namespace diorama {

std::size_t Refinement::primitivesIn(const PixelRect& rect) const {
    std::size_t count = 0;
    for (const DrawList& list : m_frame.views) {
        const PixelRect shared = list.view.viewport.intersected(rect);
        for (const Batch& batch : shared.isEmpty() ? std::vector<Batch>() : drawsWithin(list, shared).batches) {
            count += std::size_t{batch.instanceCount} * batch.part.primitiveCount();
        }
    }
    return count;
}

PixelRect Refinement::takeTile() {
    constexpr std::size_t mostPrimitives = 300'000;
    constexpr int leastSide = 24;
    PixelRect tile = m_pending.back();
    m_pending.pop_back();
    std::size_t primitives = primitivesIn(tile);
    while (primitives > mostPrimitives && std::max(tile.width, tile.height) >= 2 * leastSide) {
        PixelRect first = tile;
        PixelRect second = tile;
        const bool isWide = tile.width > tile.height;
        const int half = (isWide ? first.width : first.height) /= 2;
        (isWide ? second.x : second.y) += half;
        (isWide ? second.width : second.height) -= half;
        const std::size_t inFirst = primitivesIn(first);
        // Halves that both hold the one huge mesh would only draw it twice.
        if (inFirst > primitives * 9 / 10 && primitivesIn(second) > primitives * 9 / 10) {
            break;
        }
        m_pending.push_back(second);
        tile = first;
        primitives = inFirst;
    }
    return tile;
}

} // namespace diorama
