#pragma once

#include "engine/core/progress.h"
#include "engine/render/renderer.h"

namespace diorama {

/// The longest side of a picture.
inline constexpr int maxPictureSize = 250'000;
inline constexpr int maxSupersample = 8;

/// Refuses a size of zero or past the limit, naming the limit.
Result<> checkPictureSize(std::int64_t width, std::int64_t height);

struct TilingOptions {
    /// The side of a tile in pixels. With 0, one is chosen.
    int tileSize = 0;
    /// The number of samples for multisampling. If the device has fewer, supersampling makes up the rest.
    int samples = 4;
    /// The frame is drawn with this many times as many pixels each way, and then box-filtered down.
    int supersample = 1;
    /// The part of the frame to draw, if not all of it.
    std::optional<PixelRect> region;

    [[nodiscard]] PixelRect areaOf(const Frame& frame) const {
        return region.value_or(PixelRect{0, 0, frame.width, frame.height});
    }
};

/// Takes whole rows of RGBA bytes with straight alpha, from the top. It is called on another thread, one call at a
/// time.
using RowSink = std::function<Result<>(std::span<const std::uint8_t> rows)>;

/// Draws a frame of any size, one strip of tiles at a time, while the sink works on the strip before. Memory follows
/// the picture's width and the tile size. Cancelling through `progress` gives an error.
Result<> drawInTiles(Renderer& renderer, const Frame& frame, const TilingOptions& options, const RowSink& sink,
                     Progress* progress = nullptr);

/// Draws a frame that is small enough to hold in memory.
Result<Bitmap> drawBitmap(Renderer& renderer, const Frame& frame, const TilingOptions& options = {},
                          Progress* progress = nullptr);

} // namespace diorama
