#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

/// A whole picture: one or more views, drawn in order, each into its viewport.
struct Frame {
    int width = 0;
    int height = 0;
    /// The colour of the pixels that no view covers.
    Vec4 background{0, 0, 0, 1};
    /// A transparent frame has no backgrounds, and its alpha says how much of each pixel is covered.
    bool transparent = false;
    std::vector<DrawList> views;
    /// This decides how large the picture is in print.
    double dpi = 96;
    /// A streamed frame is drawn with the textures that the device has so far, instead of waiting for them.
    bool streamed = false;
    /// Whether it is a line drawing, which PDF and SVG hold as vectors.
    bool isLineDrawing = false;
    /// A line drawing may have more pages, such as one for each storey.
    std::vector<Frame> laterPages;
};

struct FrameStatistics {
    std::size_t drawCalls = 0;
    /// Each part of a mesh counts as an instance of its own.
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
    /// The number of samples for multisampling, where 1 turns it off. It is clamped to the device's max.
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
    /// Draws the list's shadow maps and offscreen views, and fills its viewport with its background.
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
    /// frame the alpha is premultiplied.
    virtual Result<> collectTile(std::span<std::uint8_t> pixels, std::size_t stride) = 0;
};

/// Draws a tile at once, for panes, exports and the command line alike.
Result<> drawTile(Renderer& renderer, const Frame& frame, const Tile& tile);

} // namespace diorama
