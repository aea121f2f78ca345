#pragma once

#include "engine/platform/files.h"

#include <memory>
#include <span>

namespace diorama {

struct PictureInfo {
    int width = 0;
    int height = 0;
    bool hasAlpha = false;
    double dpi = 96;
};

/// Writes a picture a few rows at a time, in memory that follows its width alone. Nothing appears at the destination
/// until finish() succeeds. Errors give the cause, and leave naming the file to the caller.
class ImageWriter {
public:
    ImageWriter() = default;
    ImageWriter(const ImageWriter&) = delete;
    ImageWriter& operator=(const ImageWriter&) = delete;
    virtual ~ImageWriter() = default;

    /// Takes the next row from the top: RGBA bytes, whose alpha is straight, or meaningless if the picture has none.
    virtual Result<> writeRow(std::span<const std::uint8_t> row) = 0;
    virtual Result<> finish() = 0;
};

using WriterResult = Result<std::unique_ptr<ImageWriter>>;

WriterResult makePngWriter(const Path& file, const PictureInfo& info);
/// The file is tiled and deflated. It is a BigTIFF if it might pass 4 GB.
WriterResult makeTiffWriter(const Path& file, const PictureInfo& info);
WriterResult makeJpegWriter(const Path& file, const PictureInfo& info);
/// The file has one page, of the picture's size in print, that holds it without loss.
WriterResult makePdfWriter(const Path& file, const PictureInfo& info);
/// This writes NAME.dzi, and a pyramid of PNG tiles in NAME_files.
WriterResult makeDeepZoomWriter(const Path& file, const PictureInfo& info);
Path deepZoomFolder(const Path& file);

/// Opens a temporary file that will replace `file`, and hands it to a new writer of type T.
template <class T>
WriterResult makeFileWriter(const Path& file, const PictureInfo& info) {
    Result<AtomicFile> opened = AtomicFile::create(file);
    DIORAMA_TRY(opened);

    auto writer = std::make_unique<T>(std::move(*opened), info);
    DIORAMA_TRY(writer->begin());
    return writer;
}

} // namespace diorama
