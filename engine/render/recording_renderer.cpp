#include "engine/render/recording_renderer.h"

namespace diorama {

Result<> RecordingRenderer::beginTile(const Frame& frame, const Tile& tile) {
    m_tiles.push_back(tile.rect);
    m_background = round(frame.background * 255.0);
    return {};
}

void RecordingRenderer::draw(const DrawList& list, const Draws& draws) {
    for (const Batch& batch : draws.batches) {
        Call& call = m_calls.emplace_back(Call{m_tiles.back(), batch, list.drawStates[batch.drawState]});
        for (const Instance& instance : draws.instancesOf(batch)) {
            call.origins.push_back(glm::vec4(0, 0, 0, 1) * instance);
        }
    }
}

Result<> RecordingRenderer::collectTile(std::span<std::uint8_t> pixels, std::size_t stride) {
    for (int y = 0; y < m_requested.height; ++y) {
        for (int i = 0; i < 4 * m_requested.width; ++i) {
            pixels[y * stride + i] = m_background[i % 4];
        }
    }
    return {};
}

} // namespace diorama
