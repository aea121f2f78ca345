#include "engine/io/picture_export.h"

#include "engine/io/png_writer.h"

namespace diorama {

Result<> exportPicture(Renderer& renderer, const Frame& frame, const TilingOptions& options, const Path& file,
                       Progress* progress) {
    DIORAMA_TRY(checkPictureSize(frame.width, frame.height), file.string());
    Result<PngWriter> writer = PngWriter::create(file, frame.width, frame.height, frame.transparent);
    DIORAMA_TRY(writer, file.string());
    const RowSink sink = [&](std::span<const std::uint8_t> rows) { return writer->writeRows(rows); };
    DIORAMA_TRY(drawInTiles(renderer, frame, options, sink, progress), file.string());
    DIORAMA_TRY(writer->finish(), file.string());
    return {};
}

} // namespace diorama
