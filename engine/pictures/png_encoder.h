#pragma once

#include "engine/pictures/image_writer.h"
#include "engine/scene/materials/texture.h"

#include <functional>
#include <vector>

struct isal_zstream;

namespace diorama {

using ByteSink = std::function<Result<>(std::string_view bytes)>;

/// Turns rows into the zlib stream of filtered rows that both PNG and PDF hold.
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
    std::vector<std::uint8_t> m_filtered;
    std::string m_compressed;
};

/// The bytes of a PNG file, handed to a sink as they are ready.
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

/// A whole PNG file.
Result<std::string> pngOf(const Bitmap& bitmap);

} // namespace diorama
