#include "engine/core/text.h"
#include "engine/pictures/image_writer.h"

#include <tiffio.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <vector>

namespace diorama {

namespace {

/// Writes a tiled TIFF through libtiff. It gathers one row of tiles, and writes them when that is full.
///
/// libtiff reports errors to a callback, which keeps the first in m_status. errno is cleared before each call that
/// writes, so that the callback can tell the system's errors from libtiff's own.
class TiffWriter final : public ImageWriter {
public:
    TiffWriter(AtomicFile file, const PictureInfo& info)
        : m_file(std::move(file)), m_info(info), m_channels(info.hasAlpha ? 4 : 3),
          m_tiles((info.width + tileSide - 1) / tileSide * tileBytes()) {}

    Result<> begin() {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                       TIFFOpenOptionsFree);
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), noteError, this);

        // Classic TIFF has 32-bit offsets. The limit stays below 4 GiB, since deflate can grow its input a little.
        constexpr std::size_t maxClassicBytes = 4'200'000'000;
        const std::size_t tileRows = (m_info.height + tileSide - 1) / tileSide;
        const bool needsBigTiff = m_tiles.size() * tileRows > maxClassicBytes;

        errno = 0;
        m_tiff.reset(TIFFFdOpenExt(m_file.duplicateHandle(), "picture", needsBigTiff ? "w8" : "w", options.get()));
        if (m_tiff) {
            setTags();
        }
        return m_status;
    }

    Result<> writeRow(std::span<const std::uint8_t> row) override {
        const std::size_t rowStartInTile = m_row % tileSide * tileSide;
        for (std::size_t x = 0; x < row.size() / 4; ++x) {
            const std::size_t tileStart = x / tileSide * tileBytes();
            std::uint8_t* out = &m_tiles[tileStart + (rowStartInTile + x % tileSide) * m_channels];
            std::memcpy(out, &row[4 * x], 3);
            if (m_info.hasAlpha) {
                out[3] = row[4 * x + 3];
            }
        }

        ++m_row;
        if (m_row % tileSide == 0 || std::cmp_equal(m_row, m_info.height)) {
            writeTiles();
        }
        return m_status;
    }

    Result<> finish() override {
        // Closing writes the directory, which can fail too.
        errno = 0;
        m_tiff.reset();
        DIORAMA_TRY(m_status);
        return m_file.commit();
    }

private:
    static constexpr int tileSide = 256;

    [[nodiscard]] std::size_t tileBytes() const { return std::size_t{tileSide} * tileSide * m_channels; }

    void setTags() {
        TIFF* tiff = m_tiff.get();
        TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, m_info.width);
        TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, m_info.height);
        TIFFSetField(tiff, TIFFTAG_TILEWIDTH, tileSide);
        TIFFSetField(tiff, TIFFTAG_TILELENGTH, tileSide);

        TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8);
        TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, m_channels);
        TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
        TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);

        TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
        TIFFSetField(tiff, TIFFTAG_ZIPQUALITY, 1);
        TIFFSetField(tiff, TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);

        TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
        TIFFSetField(tiff, TIFFTAG_XRESOLUTION, m_info.dpi);
        TIFFSetField(tiff, TIFFTAG_YRESOLUTION, m_info.dpi);

        if (m_info.hasAlpha) {
            const std::uint16_t straightAlpha = EXTRASAMPLE_UNASSALPHA;
            TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &straightAlpha);
        }
    }

    void writeTiles() {
        for (std::size_t start = 0; start < m_tiles.size() && m_status; start += tileBytes()) {
            errno = 0;
            TIFFWriteEncodedTile(m_tiff.get(), m_tilesWritten++, &m_tiles[start], static_cast<tmsize_t>(tileBytes()));
        }
    }

    static int noteError(TIFF* /*tiff*/, void* user, const char* /*module*/, const char* format, va_list arguments) {
        const int cause = errno;
        std::array<char, 256> message{};
        std::vsnprintf(message.data(), message.size(), format, arguments);

        Result<>& status = static_cast<TiffWriter*>(user)->m_status;
        if (status) {
            const std::string reason = cause != 0 ? std::generic_category().message(cause) : message.data();
            status = fail("cannot be written: {}", lowercase(reason));
        }

        // This tells libtiff that the error is handled, so that it prints nothing.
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
