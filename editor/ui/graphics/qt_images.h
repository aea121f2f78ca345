#pragma once

#include "engine/scene/materials/image.h"

#include <QImage>

namespace diorama {

/// Lets the engine read the image formats that only Qt's plugins know, such as WebP and TIFF.
void lendImageDecoders();

/// The image shares the bitmap's pixels, so it must not outlive the bitmap.
QImage viewOf(const Bitmap& bitmap);

/// Whether a file's extension is that of an image that can be read.
bool isImageFile(const std::filesystem::path& file);
/// Lists those extensions for a file dialog, as in "*.png *.jpg".
QString imagePatterns();

} // namespace diorama
