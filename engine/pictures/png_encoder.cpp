#include "engine/pictures/png_encoder.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <cmath>
#include <cstring>

namespace diorama {

namespace {

/// Rows are compressed once this many bytes of them wait.
constexpr std::size_t blockSize = 1U << 18U;
/// The number of PNG's filter that stores each byte as its difference from the one above.
constexpr std::uint8_t filterUp = 2;

/// Subtracts four pairs of bytes at once, each modulo 256 (SWAR, as in Hacker's Delight). The high bits are handled
/// apart, so that no byte borrows from its neighbour.
std::uint32_t subtractBytes(std::uint32_t a, std::uint32_t b) {
    constexpr std::uint32_t highBits = 0x80808080;
    return ((a | highBits) - (b & ~highBits)) ^ ((a ^ ~b) & highBits);
}

/// The four bytes of a 32-bit number, as PNG stores it.
std::string bigEndian(std::size_t value) {
    return {static_cast<char>(value >> 24U), static_cast<char>(value >> 16U), static_cast<char>(value >> 8U),
            static_cast<char>(value)};
}

} // namespace

RowDeflater::RowDeflater(const PictureInfo& info, ByteSink sink)
    : m_channels(info.hasAlpha ? 4 : 3), m_sink(std::move(sink)), m_stream(std::make_unique<isal_zstream>()),
      m_workspace(ISAL_DEF_LVL1_DEFAULT), m_previousRow(std::size_t{4} * info.width), m_compressed(blockSize, '\0') {
    isal_deflate_init(m_stream.get());
    m_stream->level = 1;
    m_stream->level_buf = m_workspace.data();
    m_stream->level_buf_size = static_cast<std::uint32_t>(m_workspace.size());
    m_stream->gzip_flag = IGZIP_ZLIB;
}

RowDeflater::~RowDeflater() = default;

Result<> RowDeflater::add(std::span<const std::uint8_t> row) {
    const std::size_t width = row.size() / 4;
    const std::size_t channels = m_channels;
    m_filtered.push_back(filterUp);

    // Each pixel is written as four bytes. Without alpha, the next pixel overwrites the fourth, and the last pixel
    // needs one spare byte.
    const std::size_t start = m_filtered.size();
    m_filtered.resize(start + channels * width + 1);
    std::uint8_t* out = &m_filtered[start];
    const std::uint8_t* previous = m_previousRow.data();
    for (std::size_t x = 0; x < width; ++x) {
        std::uint32_t here = 0;
        std::uint32_t above = 0;
        std::memcpy(&here, &row[4 * x], 4);
        std::memcpy(&above, previous + 4 * x, 4);
        const std::uint32_t difference = subtractBytes(here, above);
        std::memcpy(out + channels * x, &difference, 4);
    }
    m_filtered.pop_back();
    std::ranges::copy(row, m_previousRow.begin());

    if (m_filtered.size() >= blockSize) {
        return compress(false);
    }
    return {};
}

Result<> RowDeflater::compress(bool last) {
    m_stream->next_in = m_filtered.data();
    m_stream->avail_in = static_cast<std::uint32_t>(m_filtered.size());
    m_stream->end_of_stream = last ? 1 : 0;

    while (m_stream->avail_in > 0 || (last && m_stream->internal_state.state != ZSTATE_END)) {
        m_stream->next_out = reinterpret_cast<std::uint8_t*>(m_compressed.data());
        m_stream->avail_out = blockSize;
        if (isal_deflate(m_stream.get()) != COMP_OK) {
            return fail("the picture could not be compressed");
        }

        const std::size_t produced = blockSize - m_stream->avail_out;
        if (produced > 0) {
            DIORAMA_TRY(m_sink({m_compressed.data(), produced}));
        }
    }

    m_filtered.clear();
    return {};
}

PngEncoder::PngEncoder(const PictureInfo& info, ByteSink sink)
    : m_info(info), m_sink(std::move(sink)),
      m_rows(info, [this](std::string_view data) { return writeChunk("IDAT", data); }) {}

Result<> PngEncoder::begin() {
    DIORAMA_TRY(m_sink("\x89PNG\r\n\x1A\n"));

    // The three zeros choose deflate, the standard filters, and no interlacing.
    constexpr char bitDepth = 8;
    constexpr char rgb = 2;
    constexpr char rgba = 6;
    const std::string layout{bitDepth, m_info.hasAlpha ? rgba : rgb, 0, 0, 0};
    DIORAMA_TRY(writeChunk("IHDR", bigEndian(m_info.width) + bigEndian(m_info.height) + layout));

    constexpr double metresPerInch = 0.0254;
    constexpr char unitIsMetre = 1;
    const std::string pixelsPerMetre = bigEndian(std::lround(m_info.dpi / metresPerInch));
    return writeChunk("pHYs", pixelsPerMetre + pixelsPerMetre + unitIsMetre);
}

Result<> PngEncoder::finish() {
    DIORAMA_TRY(m_rows.finish());
    return writeChunk("IEND", {});
}

Result<> PngEncoder::writeChunk(std::string_view type, std::string_view data) {
    std::string chunk = bigEndian(data.size()).append(type).append(data);

    // The checksum covers the type and the data, but not the length.
    const auto* checked = reinterpret_cast<const std::uint8_t*>(&chunk[4]);
    chunk += bigEndian(crc32_gzip_refl(0, checked, chunk.size() - 4));
    return m_sink(chunk);
}

Result<std::string> pngOf(const Bitmap& bitmap) {
    std::string bytes;
    PngEncoder encoder({bitmap.width, bitmap.height, bitmap.hasAlpha}, [&](std::string_view more) {
        bytes += more;
        return Result<>();
    });

    DIORAMA_TRY(encoder.begin());
    const std::size_t stride = std::size_t{4} * bitmap.width;
    for (std::size_t row = 0; row < bitmap.pixels.size(); row += stride) {
        DIORAMA_TRY(encoder.add(std::span(bitmap.pixels).subspan(row, stride)));
    }
    DIORAMA_TRY(encoder.finish());
    return bytes;
}

} // namespace diorama
