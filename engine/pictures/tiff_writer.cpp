#include "engine/core/text.h"
#include "engine/pictures/image_writer.h"

#include <tiffio.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <vector>

namespace diorama {

namespace {

class TiffWriter final : public ImageWriter {
public:
    TiffWriter(AtomicFile file, const PictureInfo& info)
        : m_file(std::move(file)), m_info(info), m_channels(info.hasAlpha ? 4 : 3),
          m_tiles((info.width + side - 1) / side * tileBytes()) {}

    Result<> begin() {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                       TIFFOpenOptionsFree);
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), noteError, this);
        // Deflate can grow what it cannot shrink, by a little.
        const bool big = m_tiles.size() * ((m_info.height + side - 1) / side) > 4'200'000'000;
        errno = 0;
        m_tiff.reset(TIFFFdOpenExt(m_file.duplicateHandle(), "picture", big ? "w8" : "w", options.get()));
        if (!m_tiff) {
            return m_status;
        }
        for (const auto& [tag, value] :
             std::initializer_list<std::pair<std::uint32_t, int>>{{TIFFTAG_IMAGEWIDTH, m_info.width},
                                                                  {TIFFTAG_IMAGELENGTH, m_info.height},
                                                                  {TIFFTAG_TILEWIDTH, side},
                                                                  {TIFFTAG_TILELENGTH, side},
                                                                  {TIFFTAG_BITSPERSAMPLE, 8},
                                                                  {TIFFTAG_SAMPLESPERPIXEL, m_channels},
                                                                  {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                                                                  {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB},
                                                                  {TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE},
                                                                  {TIFFTAG_ZIPQUALITY, 1},
                                                                  {TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL},
                                                                  {TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH}}) {
            TIFFSetField(m_tiff.get(), tag, value);
        }
        TIFFSetField(m_tiff.get(), TIFFTAG_XRESOLUTION, m_info.dpi);
        TIFFSetField(m_tiff.get(), TIFFTAG_YRESOLUTION, m_info.dpi);
        if (const std::uint16_t straightAlpha = EXTRASAMPLE_UNASSALPHA; m_info.hasAlpha) {
            TIFFSetField(m_tiff.get(), TIFFTAG_EXTRASAMPLES, 1, &straightAlpha);
        }
        return m_status;
    }

    Result<> writeRow(std::span<const std::uint8_t> row) override {
        for (std::size_t x = 0; x < row.size() / 4; ++x) {
            std::uint8_t* out = &m_tiles[x / side * tileBytes() + (m_row % side * side + x % side) * m_channels];
            std::memcpy(out, &row[4 * x], 3);
            if (m_info.hasAlpha) {
                out[3] = row[4 * x + 3];
            }
        }
        ++m_row;
        if (m_row % side == 0 || std::cmp_equal(m_row, m_info.height)) {
            for (std::size_t start = 0; start < m_tiles.size() && m_status; start += tileBytes()) {
                errno = 0;
                TIFFWriteEncodedTile(m_tiff.get(), m_tilesWritten++, &m_tiles[start],
                                     static_cast<tmsize_t>(tileBytes()));
            }
        }
        return m_status;
    }

    Result<> finish() override {
        errno = 0;
        m_tiff.reset();
        DIORAMA_TRY(m_status);
        return m_file.commit();
    }

private:
    static constexpr int side = 256;

    [[nodiscard]] std::size_t tileBytes() const { return std::size_t{side} * side * m_channels; }

    static int noteError(TIFF* /*tiff*/, void* user, const char* /*module*/, const char* format, va_list arguments) {
        const int cause = errno;
        std::array<char, 256> message{};
        std::vsnprintf(message.data(), message.size(), format, arguments);
        if (Result<>& status = static_cast<TiffWriter*>(user)->m_status) {
            status = fail("cannot be written: {}",
                          lowercase(cause != 0 ? std::generic_category().message(cause) : message.data()));
        }
        return 1;
    }

    AtomicFile m_file;
    PictureInfo m_info;
    int m_channels;
    /// One row of tiles, one after another.
    std::vector<std::uint8_t> m_tiles;
    std::size_t m_row = 0;
    std::uint32_t m_tilesWritten = 0;
    Result<> m_status;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> m_tiff{nullptr, TIFFClose};
};

} // namespace

WriterResult makeTiffWriter(const Path& file, const PictureInfo& info) {
    return makeFileWriter<TiffWriter>(file, info);
}

} // namespace diorama
