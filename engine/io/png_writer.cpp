#include "engine/io/png_writer.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <cstring>

namespace diorama {
namespace {

constexpr std::size_t blockSize = 1U << 20U;
constexpr std::uint8_t filterUp = 2;

void appendBigEndian(std::string& out, std::size_t value) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) {
        out += static_cast<char>(value >> shift);
    }
}

std::span<const std::uint8_t> bytesOf(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

} // namespace

PngWriter::PngWriter(AtomicFile file, int width, bool withAlpha)
    : m_file(std::move(file)), m_width(width), m_withAlpha(withAlpha), m_stream(std::make_unique<isal_zstream>()),
      m_workspace(ISAL_DEF_LVL1_DEFAULT), m_previousRow(4 * m_width), m_compressed(blockSize) {
    isal_deflate_init(m_stream.get());
    m_stream->level = 1;
    m_stream->level_buf = m_workspace.data();
    m_stream->level_buf_size = static_cast<std::uint32_t>(m_workspace.size());
    m_stream->gzip_flag = IGZIP_ZLIB;
}

PngWriter::PngWriter(PngWriter&&) noexcept = default;
PngWriter::~PngWriter() = default;

Result<PngWriter> PngWriter::create(const Path& path, int width, int height, bool withAlpha) {
    Result<AtomicFile> file = AtomicFile::create(path);
    DIORAMA_TRY(file);
    DIORAMA_TRY(file->write("\x89PNG\r\n\x1A\n"));
    PngWriter writer(std::move(*file), width, withAlpha);
    std::string header;
    appendBigEndian(header, width);
    appendBigEndian(header, height);
    header += {8, withAlpha ? '\6' : '\2', 0, 0, 0}; // Bits per channel, colour type, and the standard methods.
    DIORAMA_TRY(writer.writeChunk("IHDR", bytesOf(header)));
    return writer;
}

Result<> PngWriter::writeChunk(std::string_view type, std::span<const std::uint8_t> data) {
    std::string chunk;
    appendBigEndian(chunk, data.size());
    chunk.append(type).append(reinterpret_cast<const char*>(data.data()), data.size());
    const std::span<const std::uint8_t> checked = bytesOf(chunk).subspan(4);
    appendBigEndian(chunk, crc32_gzip_refl(0, checked.data(), checked.size()));
    return m_file.write(chunk);
}

/// Stores each byte as its difference from the one above, a pixel at a time.
void PngWriter::filterRow(std::span<const std::uint8_t> row) {
    const std::size_t channels = m_withAlpha ? 4 : 3;
    m_filtered.push_back(filterUp);
    const std::size_t start = m_filtered.size();
    m_filtered.resize(start + channels * m_width + 1); // Without alpha, the last pixel spills one byte.
    std::uint8_t* out = &m_filtered[start];
    const std::uint8_t* previous = m_previousRow.data();
    for (std::size_t x = 0, width = m_width; x < width; ++x) {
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
}

Result<> PngWriter::compress(bool last) {
    m_stream->next_in = m_filtered.data();
    m_stream->avail_in = static_cast<std::uint32_t>(m_filtered.size());
    m_stream->end_of_stream = last ? 1 : 0;
    while (m_stream->avail_in > 0 || (last && m_stream->internal_state.state != ZSTATE_END)) {
        m_stream->next_out = m_compressed.data();
        m_stream->avail_out = blockSize;
        if (isal_deflate(m_stream.get()) != COMP_OK) {
            return fail("the picture could not be compressed");
        }
        if (m_stream->avail_out < blockSize) {
            DIORAMA_TRY(writeChunk("IDAT", std::span(m_compressed).first(blockSize - m_stream->avail_out)));
        }
    }
    m_filtered.clear();
    return {};
}

Result<> PngWriter::writeRows(std::span<const std::uint8_t> rows) {
    for (; !rows.empty(); rows = rows.subspan(4 * m_width)) {
        filterRow(rows.first(4 * m_width));
        if (m_filtered.size() >= blockSize) {
            DIORAMA_TRY(compress(false));
        }
    }
    return {};
}

Result<> PngWriter::finish() {
    DIORAMA_TRY(compress(true));
    DIORAMA_TRY(writeChunk("IEND", {}));
    return m_file.commit();
}

} // namespace diorama
