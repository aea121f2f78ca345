#include "engine/core/id.h"
#include "engine/core/text.h"
#include "engine/pictures/png_encoder.h"

#include <bit>
#include <fstream>

namespace diorama {

namespace {

namespace fs = std::filesystem;

/// Two rows as one of half the width. Colours count by their alpha, so that edges take on no fringe.
std::vector<std::uint8_t> halved(std::span<const std::uint8_t> upper, std::span<const std::uint8_t> lower,
                                 bool hasAlpha) {
    std::vector<std::uint8_t> half((upper.size() / 4 + 1) / 2 * 4);
    for (std::size_t out = 0; out < half.size(); out += 4) {
        const std::size_t right = std::min(2 * out + 4, upper.size() - 4);
        std::array<unsigned, 4> sum{};
        for (const std::uint8_t* pixel : {&upper[2 * out], &upper[right], &lower[2 * out], &lower[right]}) {
            const unsigned weight = hasAlpha ? pixel[3] : 255;
            sum = {sum[0] + weight * pixel[0], sum[1] + weight * pixel[1], sum[2] + weight * pixel[2], sum[3] + weight};
        }
        for (std::size_t channel = 0; channel < 3 && sum[3] > 0; ++channel) {
            half[out + channel] = static_cast<std::uint8_t>((sum[channel] + sum[3] / 2) / sum[3]);
        }
        half[out + 3] = static_cast<std::uint8_t>((sum[3] + 2) / 4);
    }
    return half;
}

/// Each level keeps one row of tiles, and hands every two rows on to the next smaller level as one.
class DeepZoomWriter final : public ImageWriter {
public:
    DeepZoomWriter(AtomicFile file, const PictureInfo& info, Path folder)
        : m_file(std::move(file)), m_info(info), m_folder(std::move(folder)),
          m_aside(m_folder.parent_path() / fmt::format(".diorama-{}.tmp", Id::random().text())),
          m_levels(std::bit_width(static_cast<unsigned>(std::max(info.width, info.height) - 1)) + 1) {
        int height = info.height;
        for (auto level = m_levels.rbegin(); level != m_levels.rend(); ++level, height = (height + 1) / 2) {
            level->height = height;
        }
    }

    ~DeepZoomWriter() override {
        std::error_code ignored;
        fs::remove_all(m_aside, ignored);
    }

    Result<> writeRow(std::span<const std::uint8_t> row) override { return addRow(m_levels.size() - 1, row); }

    Result<> finish() override {
        DIORAMA_TRY(m_file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<Image xmlns="http://schemas.microsoft.com/deepzoom/2008" Format="png" Overlap="0" TileSize="{}">
  <Size Width="{}" Height="{}"/>
</Image>
)",
                                             side, m_info.width, m_info.height)));
        // The old tiles move into the folder that is removed in the end, and back if the new ones cannot take their
        // place.
        std::error_code error;
        fs::rename(m_folder, m_aside / "old", error);
        fs::rename(m_aside / "new", m_folder, error);
        const Result<> done =
            error ? fail("its tiles cannot be put in place: {}", lowercase(error.message())) : m_file.commit();
        if (!done) {
            if (!error) {
                fs::rename(m_folder, m_aside / "new", error);
            }
            fs::rename(m_aside / "old", m_folder, error);
        }
        return done;
    }

private:
    static constexpr int side = 256;

    struct Level {
        int height = 0;
        int rowsSeen = 0;
        std::vector<std::uint8_t> rows;
    };

    Result<> addRow(std::size_t index, std::span<const std::uint8_t> row) {
        Level& level = m_levels[index];
        level.rows.reserve(row.size() * std::min(side, level.height));
        level.rows.insert(level.rows.end(), row.begin(), row.end());
        const bool last = ++level.rowsSeen == level.height;
        const bool paired = level.rowsSeen % 2 == 0;
        if (index > 0 && (paired || last)) {
            DIORAMA_TRY(
                addRow(index - 1, halved(paired ? std::span(level.rows).last(2 * row.size()).first(row.size()) : row,
                                         row, m_info.hasAlpha)));
        }
        if (last || level.rowsSeen % side == 0) {
            const int width = static_cast<int>(row.size() / 4);
            for (int x = 0; x < width; x += side) {
                DIORAMA_TRY(writeTile(index, x, width));
            }
            level.rows.clear();
        }
        return {};
    }

    [[nodiscard]] Result<> writeTile(std::size_t index, int x, int width) const {
        const Level& level = m_levels[index];
        const Path folder = m_aside / "new" / std::to_string(index);
        std::error_code error;
        fs::create_directories(folder, error);
        std::ofstream out(folder / fmt::format("{}_{}.png", x / side, (level.rowsSeen - 1) / side), std::ios::binary);
        const PictureInfo tile{std::min(side, width - x), (level.rowsSeen - 1) % side + 1, m_info.hasAlpha, m_info.dpi};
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
    Path m_aside;
    /// From one pixel up to the full size.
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
