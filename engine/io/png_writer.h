#pragma once

#include "engine/io/files.h"

#include <cstdint>
#include <memory>
#include <span>

struct isal_zstream;

namespace diorama {

/// Writes a PNG a few rows at a time, in memory that follows its width alone. The file appears only when it is whole.
class PngWriter {
public:
    static Result<PngWriter> create(const Path& path, int width, int height, bool withAlpha);
    PngWriter(PngWriter&&) noexcept;
    PngWriter& operator=(PngWriter&&) = delete;
    ~PngWriter();

    /// Takes whole rows of RGBA bytes, from the top.
    Result<> writeRows(std::span<const std::uint8_t> rows);
    Result<> finish();

private:
    PngWriter(AtomicFile file, int width, bool withAlpha);

    void filterRow(std::span<const std::uint8_t> row);
    Result<> compress(bool last);
    Result<> writeChunk(std::string_view type, std::span<const std::uint8_t> data);

    AtomicFile m_file;
    std::size_t m_width;
    bool m_withAlpha;
    std::unique_ptr<isal_zstream> m_stream;
    std::vector<std::uint8_t> m_workspace;
    std::vector<std::uint8_t> m_previousRow;
    std::vector<std::uint8_t> m_filtered;
    std::vector<std::uint8_t> m_compressed;
};

} // namespace diorama
