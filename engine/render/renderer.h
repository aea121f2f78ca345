#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

/// A whole picture: one or more views, drawn in order, each into its viewport.
struct Frame {
    int width = 0;
    int height = 0;
    /// Where no view reaches.
    Vec4 background{0, 0, 0, 1};
    /// Leaves out every background, and makes alpha say how much of each pixel is covered.
    bool transparent = false;
    std::vector<DrawList> views;
    /// How large it is in print.
    double dpi = 96;
    /// Draws with the textures that the device has so far, instead of waiting for them.
    bool streamed = false;
};

struct FrameStatistics {
    std::size_t drawCalls = 0;
    /// Of meshes' parts.
    std::size_t instances = 0;
    std::size_t triangles = 0;
    CullCounts culled;
};

FrameStatistics statisticsOf(const Frame& frame);

/// The same picture with `factor` times as many pixels each way.
Frame scaledFrame(Frame frame, double factor);

/// The part of a frame that is drawn at once.
struct Tile {
    PixelRect rect;
    /// 1 turns antialiasing off. More than the device has gives the most that it has.
    int samples = 1;
};

/// A device that draws. It is told what to draw and in which order, and keeps nothing but caches.
class Renderer {
public:
    virtual ~Renderer() = default;

    /// The longest side that a tile may have.
    [[nodiscard]] virtual int maxTileSize() const = 0;
    [[nodiscard]] virtual int maxSamples() const = 0;

    /// Starts a tile, filled with the frame's background.
    virtual Result<> beginTile(const Frame& frame, const Tile& tile) = 0;
    /// Draws the shadows and pictures that the list reads, and fills its viewport with its background.
    virtual void beginView(const DrawList& list) = 0;
    /// Draws all or some of the list's own draws, after those of earlier calls.
    virtual void draw(const DrawList& list, const Draws& draws) = 0;
    /// Draws the list's guides.
    virtual void endView(const DrawList& list) = 0;
    /// Ends the tile, and outlines the selection of each of the frame's views. An error means that the device refused
    /// something, and that the tile was drawn without it.
    virtual Result<> endTile(const Frame& frame) = 0;

    /// Starts to read the finished tile back. The next can be drawn before it is collected.
    virtual void requestTile() = 0;
    /// Copies the requested tile out as RGBA bytes, top row first, `stride` bytes from row to row. In a transparent
    /// frame the colours are multiplied by alpha.
    virtual Result<> collectTile(std::span<std::uint8_t> pixels, std::size_t stride) = 0;
};

/// Draws a tile at once, for panes, exports and the command line alike.
Result<> drawTile(Renderer& renderer, const Frame& frame, const Tile& tile);

} // namespace diorama
