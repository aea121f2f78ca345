#include "engine/render/tiling.h"

#include <future>

namespace diorama {
namespace {

constexpr int defaultTileSize = 2048;
/// For one strip, when the tile size is ours to choose. Two are in use at a time.
constexpr std::size_t stripBudget = 32U << 20U;

/// Light that was added without covering anything, such as a glow, needs enough alpha to carry its colour.
void unmultiplyAlpha(std::span<std::uint8_t> pixels) {
    for (std::size_t i = 0; i < pixels.size(); i += 4) {
        const std::span<std::uint8_t> pixel = pixels.subspan(i, 4);
        const unsigned alpha = std::ranges::max(pixel);
        if (alpha != 0 && alpha != 255) {
            std::ranges::transform(pixel, pixel.begin(),
                                   [&](unsigned value) { return (value * 255 + alpha / 2) / alpha; });
        }
        pixel[3] = static_cast<std::uint8_t>(alpha);
    }
}

} // namespace

Result<> checkPictureSize(std::int64_t width, std::int64_t height) {
    if (std::min(width, height) < 1 || std::max(width, height) > maxPictureSize) {
        return fail("a picture cannot be {}x{}: each side must be from 1 to {} pixels", width, height, maxPictureSize);
    }
    return {};
}

Result<> drawInTiles(Renderer& renderer, const Frame& frame, const TilingOptions& options, const RowSink& sink,
                     Progress* progress) {
    DIORAMA_TRY(checkPictureSize(frame.width, frame.height));
    const std::size_t stride = 4 * static_cast<std::size_t>(frame.width);
    const int tileWidth = std::min(options.tileSize > 0 ? options.tileSize : defaultTileSize, renderer.maxTileSize());
    const int tileHeight =
        options.tileSize > 0 ? tileWidth : std::min(tileWidth, static_cast<int>(stripBudget / stride));

    std::array<std::vector<std::uint8_t>, 2> strips;
    std::future<Result<>> sinking;
    const auto finishSinking = [&] { return sinking.valid() ? sinking.get() : Result<>(); };
    for (int y = 0; y < frame.height; y += tileHeight) {
        const int height = std::min(tileHeight, frame.height - y);
        std::vector<std::uint8_t>& strip = strips[y / tileHeight % 2];
        strip.resize(stride * height);
        for (int x = 0; x < frame.width; x += tileWidth) {
            if (progress) {
                progress->fraction = (y + static_cast<double>(height) * x / frame.width) / frame.height;
                if (progress->cancelled) {
                    return fail("cancelled");
                }
            }
            DIORAMA_TRY(
                drawTile(renderer, frame, {{x, y, std::min(tileWidth, frame.width - x), height}, options.samples}));
            renderer.readTile(std::span(strip).subspan(4 * static_cast<std::size_t>(x)), stride);
        }
        DIORAMA_TRY(finishSinking());
        sinking = std::async(std::launch::async, [&, rows = std::span(strip)] {
            if (frame.transparent) {
                unmultiplyAlpha(rows);
            }
            return sink(rows);
        });
    }
    return finishSinking();
}

Result<Bitmap> drawBitmap(Renderer& renderer, const Frame& frame, const TilingOptions& options) {
    Bitmap bitmap{frame.width, frame.height, frame.transparent};
    DIORAMA_TRY(drawInTiles(renderer, frame, options, [&](std::span<const std::uint8_t> rows) {
        bitmap.pixels.insert(bitmap.pixels.end(), rows.begin(), rows.end());
        return Result<>();
    }));
    for (std::size_t i = 3; !frame.transparent && i < bitmap.pixels.size(); i += 4) {
        bitmap.pixels[i] = 255;
    }
    return bitmap;
}

} // namespace diorama
