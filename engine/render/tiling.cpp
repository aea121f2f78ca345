#include "engine/render/tiling.h"

#include <future>

namespace diorama {

namespace {

constexpr int defaultTileSize = 2048;
/// The max bytes in one strip, when the tile size is ours to choose. Two strips are in use at a time.
constexpr std::size_t stripBudget = 24U << 20U;

/// Converts premultiplied alpha to straight alpha.
void unpremultiplyAlpha(std::span<std::uint8_t> pixels) {
    for (std::size_t i = 0; i < pixels.size(); i += 4) {
        const std::span<std::uint8_t> pixel = pixels.subspan(i, 4);

        // Additive blending adds colour without coverage, so alpha is raised until it can carry that colour.
        const unsigned alpha = std::ranges::max(pixel);
        if (alpha != 0 && alpha != 255) {
            std::ranges::transform(pixel, pixel.begin(),
                                   [&](unsigned value) { return (value * 255 + alpha / 2) / alpha; });
        }
        pixel[3] = static_cast<std::uint8_t>(alpha);
    }
}

/// Box-filters a supersampled tile down by `factor` each way. Alpha is still premultiplied, so edges get no fringe.
void downsample(std::span<const std::uint8_t> large, const PixelRect& tile, std::size_t factor,
                std::span<std::uint8_t> out, std::size_t stride) {
    const std::size_t rowBytes = std::size_t{4} * tile.width;
    const auto sampleCount = static_cast<std::uint16_t>(factor * factor);

    std::vector<std::uint16_t> sums(rowBytes);
    for (std::size_t y = 0; std::cmp_less(y, tile.height); ++y) {
        // Starting at half the divisor rounds to the nearest value.
        std::ranges::fill(sums, sampleCount / 2);

        for (std::size_t row = 0; row < factor; ++row) {
            const std::uint8_t* in = &large[(y * factor + row) * factor * rowBytes];
            for (std::size_t x = 0; x < rowBytes; x += 4) {
                for (std::size_t i = 0; i < 4 * factor; ++i) {
                    sums[x + i % 4] += *in++;
                }
            }
        }

        std::ranges::transform(sums, &out[y * stride], [&](std::uint16_t sum) { return sum / sampleCount; });
    }
}

/// The factor that was asked for, times what makes up for the samples that the device lacks.
int supersampleFactor(const Renderer& renderer, const TilingOptions& options) {
    const double shortfall = static_cast<double>(options.samples) / renderer.maxSamples();
    const int extraFactor = static_cast<int>(std::ceil(std::sqrt(shortfall)));
    return std::min(options.supersample * extraFactor, maxSupersample);
}

/// The size of a tile in the finished picture. The renderer draws it `factor` times as large.
glm::ivec2 chooseTileSize(const Renderer& renderer, const TilingOptions& options, int factor, int pictureWidth) {
    const int maxSide = renderer.maxTileSize() / factor;
    if (options.tileSize > 0) {
        return glm::ivec2(std::min(options.tileSize, maxSide));
    }

    const int width = std::min(defaultTileSize / factor, maxSide);
    const auto rowsInBudget = static_cast<int>(stripBudget / 4 / pictureWidth);
    return {width, std::min(width, rowsInBudget)};
}

/// Puts tiles together into strips, and hands each full strip to the sink on another thread.
class StripAssembler {
public:
    StripAssembler(Renderer& renderer, const PixelRect& area, int supersample, bool transparent, const RowSink& sink)
        : m_renderer(renderer), m_area(area), m_supersample(supersample), m_transparent(transparent), m_sink(sink) {}

    /// Reads back the tile that was requested last, into its place in the strip.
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
            downsample(m_large, tile, m_supersample, out, stride);
        }

        const bool isStripFull = tile.right() == m_area.right();
        if (isStripFull) {
            return handOverStrip();
        }
        return {};
    }

    /// Waits until the sink is done with the last strip, and gives its result.
    Result<> wait() { return m_sinking.valid() ? m_sinking.get() : Result<>(); }

private:
    Result<> handOverStrip() {
        DIORAMA_TRY(wait());

        std::swap(m_filling, m_full);
        m_sinking = std::async(std::launch::async, [this] {
            if (m_transparent) {
                unpremultiplyAlpha(m_full);
            }
            return m_sink(m_full);
        });
        return {};
    }

    Renderer& m_renderer;
    PixelRect m_area;
    std::size_t m_supersample;
    bool m_transparent;
    const RowSink& m_sink;
    /// One supersampled tile.
    std::vector<std::uint8_t> m_large;
    /// The strips are double-buffered: tiles go into one while the sink reads the other.
    std::vector<std::uint8_t> m_filling;
    std::vector<std::uint8_t> m_full;
    /// This comes last, so that its destructor waits for the sink before the strips are freed.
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

    const int factor = supersampleFactor(renderer, options);
    const Frame enlarged = factor > 1 ? scaledFrame(frame, factor) : Frame();
    const Frame& drawn = factor > 1 ? enlarged : frame;
    const glm::ivec2 tileSize = chooseTileSize(renderer, options, factor, area.width);

    // While one tile is drawn, the one before is read back, and the strip before that is compressed.
    StripAssembler strips(renderer, area, factor, frame.transparent, sink);
    std::optional<PixelRect> requested;
    for (int y = 0; y < area.height; y += tileSize.y) {
        for (int x = 0; x < area.width; x += tileSize.x) {
            const PixelRect tile = area.intersected({area.x + x, area.y + y, tileSize.x, tileSize.y});
            if (progress) {
                progress->fraction = (y + static_cast<double>(tile.height) * x / area.width) / area.height;
                if (progress->cancelled) {
                    return fail("cancelled");
                }
            }

            DIORAMA_TRY(drawTile(renderer, drawn, {tile.scaled(factor), options.samples}));
            if (requested) {
                DIORAMA_TRY(strips.collect(*requested));
            }
            renderer.requestTile();
            requested = tile;
        }
    }

    DIORAMA_TRY(strips.collect(*requested));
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

    // In an opaque frame, alpha holds whatever blending left there.
    if (!frame.transparent) {
        for (std::size_t i = 3; i < bitmap.pixels.size(); i += 4) {
            bitmap.pixels[i] = 255;
        }
    }
    return bitmap;
}

} // namespace diorama
