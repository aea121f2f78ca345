#include "engine/render/tiling.h"

#include <future>

namespace diorama {

namespace {

constexpr int defaultTileSize = 2048;
/// For one strip, when the tile size is ours to choose. Two are in use at a time.
constexpr std::size_t stripBudget = 24U << 20U;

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

/// Averages squares of `factor` pixels a side. The colours are multiplied by alpha, so edges stay clean.
void shrink(std::span<const std::uint8_t> large, const PixelRect& tile, std::size_t factor, std::span<std::uint8_t> out,
            std::size_t stride) {
    const std::size_t rowBytes = std::size_t{4} * tile.width;
    std::vector<std::uint16_t> sums(rowBytes);
    for (std::size_t y = 0; std::cmp_less(y, tile.height); ++y) {
        std::ranges::fill(sums, factor * factor / 2);
        for (std::size_t row = 0; row < factor; ++row) {
            const std::uint8_t* in = &large[(y * factor + row) * factor * rowBytes];
            for (std::size_t x = 0; x < rowBytes; x += 4) {
                for (std::size_t i = 0; i < 4 * factor; ++i) {
                    sums[x + i % 4] += *in++;
                }
            }
        }
        std::ranges::transform(sums, &out[y * stride],
                               [&](std::uint16_t sum) { return sum / static_cast<std::uint16_t>(factor * factor); });
    }
}

/// Puts tiles together into strips, and hands each full strip to the sink on another thread.
class StripAssembler {
public:
    StripAssembler(Renderer& renderer, const PixelRect& area, int supersample, bool transparent, const RowSink& sink)
        : m_renderer(renderer), m_area(area), m_supersample(supersample), m_transparent(transparent), m_sink(sink) {}

    /// Takes the tile that was requested last.
    Result<> collect(const PixelRect& tile) {
        const std::size_t stride = std::size_t{4} * m_area.width;
        m_filling.resize(stride * tile.height);
        const std::span out = std::span(m_filling).subspan(std::size_t{4} * (tile.x - m_area.x));
        if (m_supersample == 1) {
            DIORAMA_TRY(m_renderer.collectTile(out, stride));
        } else {
            const std::size_t largeStride = 4 * m_supersample * tile.width;
            m_large.resize(largeStride * m_supersample * tile.height);
            DIORAMA_TRY(m_renderer.collectTile(m_large, largeStride));
            shrink(m_large, tile, m_supersample, out, stride);
        }
        if (tile.right() == m_area.right()) {
            DIORAMA_TRY(wait());
            std::swap(m_filling, m_full);
            m_sinking = std::async(std::launch::async, [this] {
                if (m_transparent) {
                    unmultiplyAlpha(m_full);
                }
                return m_sink(m_full);
            });
        }
        return {};
    }

    Result<> wait() { return m_sinking.valid() ? m_sinking.get() : Result<>(); }

private:
    Renderer& m_renderer;
    PixelRect m_area;
    std::size_t m_supersample;
    bool m_transparent;
    const RowSink& m_sink;
    std::vector<std::uint8_t> m_large;
    std::vector<std::uint8_t> m_filling;
    std::vector<std::uint8_t> m_full;
    std::future<Result<>> m_sinking;
};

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
    const PixelRect area = options.areaOf(frame);
    if (area.isEmpty() || area.intersected({0, 0, frame.width, frame.height}) != area) {
        return fail("the region {},{},{},{} does not lie within the picture of {}x{}", area.x, area.y, area.width,
                    area.height, frame.width, frame.height);
    }
    const int madeUp =
        static_cast<int>(std::ceil(std::sqrt(static_cast<double>(options.samples) / renderer.maxSamples())));
    const int factor = std::min(options.supersample * madeUp, maxSupersample);
    const Frame enlarged = factor > 1 ? scaledFrame(frame, factor) : Frame();
    const int tileWidth =
        std::min(options.tileSize > 0 ? options.tileSize : defaultTileSize / factor, renderer.maxTileSize() / factor);
    const int tileHeight =
        options.tileSize > 0 ? tileWidth : std::min(tileWidth, static_cast<int>(stripBudget / 4 / area.width));

    // While one tile is drawn, the one before is read back, and the strip before that is compressed.
    StripAssembler strips(renderer, area, factor, frame.transparent, sink);
    std::optional<PixelRect> reading;
    for (int y = 0; y < area.height; y += tileHeight) {
        for (int x = 0; x < area.width; x += tileWidth) {
            const PixelRect tile = area.intersected({area.x + x, area.y + y, tileWidth, tileHeight});
            if (progress) {
                progress->fraction = (y + static_cast<double>(tile.height) * x / area.width) / area.height;
                if (progress->cancelled) {
                    return fail("cancelled");
                }
            }
            DIORAMA_TRY(drawTile(renderer, factor > 1 ? enlarged : frame, {tile.scaled(factor), options.samples}));
            if (const std::optional<PixelRect> before = std::exchange(reading, tile)) {
                DIORAMA_TRY(strips.collect(*before));
            }
            renderer.requestTile();
        }
    }
    DIORAMA_TRY(strips.collect(*reading));
    return strips.wait();
}

Result<Bitmap> drawBitmap(Renderer& renderer, const Frame& frame, const TilingOptions& options, Progress* progress) {
    const PixelRect area = options.areaOf(frame);
    Bitmap bitmap{area.width, area.height, frame.transparent};
    const RowSink append = [&](std::span<const std::uint8_t> rows) {
        bitmap.pixels.reserve(std::size_t{4} * area.width * area.height);
        bitmap.pixels.insert(bitmap.pixels.end(), rows.begin(), rows.end());
        return Result<>();
    };
    DIORAMA_TRY(drawInTiles(renderer, frame, options, append, progress));
    for (std::size_t i = 3; !frame.transparent && i < bitmap.pixels.size(); i += 4) {
        bitmap.pixels[i] = 255;
    }
    return bitmap;
}

} // namespace diorama
