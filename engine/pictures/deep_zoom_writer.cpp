#include "engine/core/id.h"
#include "engine/core/text.h"
#include "engine/pictures/png_encoder.h"

#include <bit>
#include <fstream>

namespace diorama {

namespace {

namespace fs = std::filesystem;

/// Box-filters two rows into one of half the width. Colours are weighted by alpha, so that edges get no fringe.
std::vector<std::uint8_t> halved(std::span<const std::uint8_t> upper, std::span<const std::uint8_t> lower,
                                 bool hasAlpha) {
    const std::size_t halfWidth = (upper.size() / 4 + 1) / 2;
    std::vector<std::uint8_t> half(4 * halfWidth);
    for (std::size_t out = 0; out < half.size(); out += 4) {
        // In a row of odd width, the last pixel counts twice.
        const std::size_t left = 2 * out;
        const std::size_t right = std::min(left + 4, upper.size() - 4);

        std::array<unsigned, 3> colorSum{};
        unsigned alphaSum = 0;
        for (const std::uint8_t* pixel : {&upper[left], &upper[right], &lower[left], &lower[right]}) {
            const unsigned alpha = hasAlpha ? pixel[3] : 255;
            colorSum[0] += alpha * pixel[0];
            colorSum[1] += alpha * pixel[1];
            colorSum[2] += alpha * pixel[2];
            alphaSum += alpha;
        }

        // Adding half the divisor rounds to the nearest value.
        if (alphaSum > 0) {
            for (std::size_t channel = 0; channel < 3; ++channel) {
                half[out + channel] = static_cast<std::uint8_t>((colorSum[channel] + alphaSum / 2) / alphaSum);
            }
        }
        half[out + 3] = static_cast<std::uint8_t>((alphaSum + 2) / 4);
    }
    return half;
}

/// The pyramid halves the picture, rounding up, until it is one pixel.
std::size_t levelCountOf(const PictureInfo& info) {
    const int longSide = std::max(info.width, info.height);
    return std::bit_width(static_cast<unsigned>(longSide - 1)) + 1;
}

/// Writes the whole pyramid in one pass. Each level keeps one row of tiles, and hands every two rows on to the next
/// smaller level as one. The tiles go into a staging folder, and take the place of the old ones in finish().
class DeepZoomWriter final : public ImageWriter {
public:
    DeepZoomWriter(AtomicFile file, const PictureInfo& info, Path folder)
        : m_file(std::move(file)), m_info(info), m_folder(std::move(folder)),
          m_staging(m_folder.parent_path() / fmt::format(".diorama-{}.tmp", Id::random().text())),
          m_levels(levelCountOf(info)) {
        int height = info.height;
        for (auto level = m_levels.rbegin(); level != m_levels.rend(); ++level) {
            level->height = height;
            height = (height + 1) / 2;
        }
    }

    ~DeepZoomWriter() override {
        std::error_code ignored;
        fs::remove_all(m_staging, ignored);
    }

    Result<> writeRow(std::span<const std::uint8_t> row) override { return addRow(m_levels.size() - 1, row); }

    Result<> finish() override {
        DIORAMA_TRY(m_file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<Image xmlns="http://schemas.microsoft.com/deepzoom/2008" Format="png" Overlap="0" TileSize="{}">
  <Size Width="{}" Height="{}"/>
</Image>
)",
                                             tileSide, m_info.width, m_info.height)));

        // The old tiles move into the staging folder, which is removed in the end. There may be none.
        std::error_code ignored;
        fs::rename(m_folder, m_staging / "old", ignored);

        std::error_code error;
        fs::rename(m_staging / "new", m_folder, error);
        if (error) {
            fs::rename(m_staging / "old", m_folder, ignored);
            return fail("its tiles cannot be put in place: {}", lowercase(error.message()));
        }

        // If the .dzi file cannot be replaced, the old one needs its own tiles back.
        Result<> committed = m_file.commit();
        if (!committed) {
            fs::rename(m_folder, m_staging / "new", ignored);
            fs::rename(m_staging / "old", m_folder, ignored);
        }
        return committed;
    }

private:
    static constexpr int tileSide = 256;

    struct Level {
        int height = 0;
        int rowsSeen = 0;
        /// The rows of pixels in the row of tiles that is being filled.
        std::vector<std::uint8_t> rows;
    };

    Result<> addRow(std::size_t index, std::span<const std::uint8_t> row) {
        Level& level = m_levels[index];
        level.rows.reserve(row.size() * std::min(tileSide, level.height));
        level.rows.insert(level.rows.end(), row.begin(), row.end());
        ++level.rowsSeen;
        const bool isLastRow = level.rowsSeen == level.height;
        const bool endsPair = level.rowsSeen % 2 == 0;

        // In a level of odd height, the last row pairs with itself.
        if (index > 0 && (endsPair || isLastRow)) {
            std::span<const std::uint8_t> upper = row;
            if (endsPair) {
                upper = std::span(level.rows).last(2 * row.size()).first(row.size());
            }
            DIORAMA_TRY(addRow(index - 1, halved(upper, row, m_info.hasAlpha)));
        }

        if (isLastRow || level.rowsSeen % tileSide == 0) {
            const int width = static_cast<int>(row.size() / 4);
            for (int x = 0; x < width; x += tileSide) {
                DIORAMA_TRY(writeTile(index, x, width));
            }
            level.rows.clear();
        }
        return {};
    }

    [[nodiscard]] Result<> writeTile(std::size_t index, int x, int width) const {
        const Level& level = m_levels[index];
        const Path folder = m_staging / "new" / std::to_string(index);
        std::error_code error;
        fs::create_directories(folder, error);

        const int lastRow = level.rowsSeen - 1;
        std::ofstream out(folder / fmt::format("{}_{}.png", x / tileSide, lastRow / tileSide), std::ios::binary);
        const PictureInfo tile{std::min(tileSide, width - x), lastRow % tileSide + 1, m_info.hasAlpha, m_info.dpi};
        PngEncoder png(tile, [&](std::string_view bytes) -> Result<> {
            if (!out.write(bytes.data(), std::ssize(bytes)).flush()) {
                return fail("its tiles cannot be written: {}",
                            lowercase(error ? error.message() : std::generic_category().message(errno)));
            }
            return {};
        });

        DIORAMA_TRY(png.begin());
        for (std::size_t y = 0; std::cmp_less(y, tile.height); ++y) {
            DIORAMA_TRY(png.add(std::span(level.rows).subspan(4 * (y * width + x), std::size_t{4} * tile.width)));
        }
        return png.finish();
    }

    AtomicFile m_file;
    PictureInfo m_info;
    Path m_folder;
    Path m_staging;
    /// The levels run from one pixel up to the full size.
    std::vector<Level> m_levels;
};

} // namespace

Path deepZoomFolder(const Path& file) {
    return file.parent_path() / (file.stem().string() + "_files");
}

WriterResult makeDeepZoomWriter(const Path& file, const PictureInfo& info) {
    const Path folder = deepZoomFolder(file);
    // Browsers save web pages into folders of just this name.
    if (std::error_code error; fs::exists(folder, error) && !fs::exists(file, error)) {
        return fail("{} is in the way, and belongs to no Deep Zoom picture", folder.filename().string());
    }

    Result<AtomicFile> opened = AtomicFile::create(file);
    DIORAMA_TRY(opened);
    return std::make_unique<DeepZoomWriter>(std::move(*opened), info, folder);
}

} // namespace diorama
