#include "editor/ui/graphics/qt_images.h"

#include "engine/format/image_reader.h"

#include <QByteArrayView>

#include <fmt/ranges.h>

namespace diorama {
namespace {

constexpr std::array imageExtensions{".png", ".jpg", ".jpeg", ".tga", ".bmp", ".gif", ".psd", ".webp", ".tif", ".tiff"};

std::optional<Bitmap> decodeWithQt(std::string_view bytes) {
    const QImage decoded = QImage::fromData(QByteArrayView(bytes.data(), std::ssize(bytes)));
    if (decoded.isNull() || std::max(decoded.width(), decoded.height()) > maxImageSize) {
        return std::nullopt;
    }

    const QImage image = decoded.convertToFormat(QImage::Format_RGBA8888);
    return Bitmap{image.width(),
                  image.height(),
                  decoded.hasAlphaChannel(),
                  {image.constBits(), image.constBits() + image.sizeInBytes()}};
}

} // namespace

void lendImageDecoders() {
    setExtraImageDecoder(decodeWithQt);
}

QImage viewOf(const Bitmap& bitmap) {
    return {bitmap.pixels.data(), bitmap.width, bitmap.height, QImage::Format_RGBA8888};
}

bool isImageFile(const std::filesystem::path& file) {
    return std::ranges::count(imageExtensions, extensionOf(file)) > 0;
}

QString imagePatterns() {
    return QString::fromStdString(fmt::format("*{}", fmt::join(imageExtensions, " *")));
}

} // namespace diorama
