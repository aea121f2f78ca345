#include "engine/pictures/png_encoder.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <cmath>
#include <cstring>

namespace diorama {

namespace {

constexpr std::size_t blockSize = 1U << 18U;
constexpr std::uint8_t filterUp = 2;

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

/// Stores each byte as its difference from the one above, a pixel at a time.
Result<> RowDeflater::add(std::span<const std::uint8_t> row) {
    const std::size_t width = row.size() / 4;
    const std::size_t channels = m_channels;
    m_filtered.push_back(filterUp);
    const std::size_t start = m_filtered.size();
    m_filtered.resize(start + channels * width + 1); // Without alpha, the last pixel spills one byte.
    std::uint8_t* out = &m_filtered[start];
    const std::uint8_t* previous = m_previousRow.data();
    for (std::size_t x = 0; x < width; ++x) {
        std::uint32_t here = 0;
        std::uint32_t above = 0;
        std::memcpy(&here, &row[4 * x], 4);
        std::memcpy(&above, previous + 4 * x, 4);
        // Four subtractions in one: the high bits are set aside so that no byte borrows from its neighbour.
        constexpr std::uint32_t high = 0x80808080;
        const std::uint32_t difference = ((here | high) - (above & ~high)) ^ ((here ^ ~above) & high);
        std::memcpy(out + channels * x, &difference, 4);
    }
    m_filtered.pop_back();
    std::ranges::copy(row, m_previousRow.begin());
    return m_filtered.size() >= blockSize ? compress(false) : Result<>();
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
        if (m_stream->avail_out < blockSize) {
            DIORAMA_TRY(m_sink({m_compressed.data(), blockSize - m_stream->avail_out}));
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
    // Bits per channel, colour type, and the standard methods.
    const std::string layout{8, m_info.hasAlpha ? '\6' : '\2', 0, 0, 0};
    DIORAMA_TRY(writeChunk("IHDR", bigEndian(m_info.width) + bigEndian(m_info.height) + layout));
    const std::string pixelsPerMetre = bigEndian(std::lround(m_info.dpi / 0.0254));
    return writeChunk("pHYs", pixelsPerMetre + pixelsPerMetre + '\1');
}

Result<> PngEncoder::finish() {
    DIORAMA_TRY(m_rows.finish());
    return writeChunk("IEND", {});
}

Result<> PngEncoder::writeChunk(std::string_view type, std::string_view data) {
    std::string chunk = bigEndian(data.size()).append(type).append(data);
    chunk += bigEndian(crc32_gzip_refl(0, reinterpret_cast<const std::uint8_t*>(&chunk[4]), chunk.size() - 4));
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
