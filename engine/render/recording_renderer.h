#pragma once

#include "engine/render/renderer.h"

namespace diorama {

/// A renderer for tests, which notes what it is asked to draw. Its tiles read back as the frame's background.
class RecordingRenderer final : public Renderer {
public:
    struct Call {
        PixelRect tile;
        Batch batch;
        DrawState drawState;
        /// The camera-space origin of each instance.
        std::vector<glm::vec3> origins;
    };

    explicit RecordingRenderer(int maxTileSize = 4096) : m_maxTileSize(maxTileSize) {}

    [[nodiscard]] int maxTileSize() const override { return m_maxTileSize; }
    [[nodiscard]] int maxSamples() const override { return 4; }
    Result<> beginTile(const Frame& frame, const Tile& tile) override;
    void beginView(const DrawList&) override {}
    void draw(const DrawList& list, const Draws& draws) override;
    void endView(const DrawList&) override {}
    Result<> endTile(const Frame&) override { return {}; }
    void requestTile() override { m_requested = m_tiles.back(); }
    Result<> collectTile(std::span<std::uint8_t> pixels, std::size_t stride) override;

    [[nodiscard]] const std::vector<PixelRect>& tiles() const { return m_tiles; }
    [[nodiscard]] const std::vector<Call>& calls() const { return m_calls; }

private:
    int m_maxTileSize;
    glm::u8vec4 m_background{0};
    std::vector<PixelRect> m_tiles;
    PixelRect m_requested;
    std::vector<Call> m_calls;
};

} // namespace diorama
