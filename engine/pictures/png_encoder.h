#pragma once

#include "engine/pictures/image_writer.h"
#include "engine/scene/materials/texture.h"

#include <functional>
#include <vector>

struct isal_zstream;

namespace diorama {

using ByteSink = std::function<Result<>(std::string_view bytes)>;

/// Turns RGBA rows into the zlib stream that both PNG and PDF hold. Every row takes PNG's Up filter, and ISA-L
/// deflates the result.
class RowDeflater {
public:
    RowDeflater(const PictureInfo& info, ByteSink sink);
    RowDeflater(const RowDeflater&) = delete;
    RowDeflater& operator=(const RowDeflater&) = delete;
    ~RowDeflater();

    Result<> add(std::span<const std::uint8_t> row);
    Result<> finish() { return compress(true); }

private:
    Result<> compress(bool last);

    std::size_t m_channels;
    ByteSink m_sink;
    std::unique_ptr<isal_zstream> m_stream;
    std::vector<std::uint8_t> m_workspace;
    std::vector<std::uint8_t> m_previousRow;
    /// The filtered rows that wait to be compressed.
    std::vector<std::uint8_t> m_filtered;
    std::string m_compressed;
};

/// Encodes a PNG file a row at a time, and hands its bytes to a sink as they are ready.
class PngEncoder {
public:
    PngEncoder(const PictureInfo& info, ByteSink sink);

    Result<> begin();
    Result<> add(std::span<const std::uint8_t> row) { return m_rows.add(row); }
    Result<> finish();

private:
    Result<> writeChunk(std::string_view type, std::string_view data);

    PictureInfo m_info;
    ByteSink m_sink;
    RowDeflater m_rows;
};

/// Encodes a bitmap as a PNG file in memory.
Result<std::string> pngOf(const Bitmap& bitmap);

} // namespace diorama
