#pragma once

#include "engine/platform/files.h"
#include "engine/scene/materials/image.h"

#include <map>
#include <optional>

namespace diorama {

/// No side of an image that is read may be longer.
inline constexpr int maxImageSize = 32768;

/// No image that is read may have more pixels.
inline constexpr std::int64_t maxImagePixels = std::int64_t{16384} * 16384;

/// Decodes PNG, JPEG, TGA, BMP, GIF, PSD and PNM, and whatever the extra decoder adds.
Result<Bitmap> decodeImage(std::string_view bytes);

/// Lets the application lend its toolkit's decoders. Call it once, before any other thread starts.
void setExtraImageDecoder(std::optional<Bitmap> (*decoder)(std::string_view bytes));

/// Loads each image once, however often a scene names it. One that cannot be loaded gives a warning, and a source
/// without a texture.
///
/// The first images are decoded at once and kept. Past `keptBytes` of pixels, only the header of each is read, and the
/// renderer decodes it when it needs it: a level's textures need not fit in memory.
class ImageLoader {
public:
    explicit ImageLoader(Warnings& warnings, std::int64_t keptBytes = 64 << 20)
        : m_warnings(warnings), m_bytesLeft(keptBytes) {}

    ImageSource fromFile(const Path& file);
    /// `label` names the image in warnings.
    ImageSource fromBytes(std::string bytes, std::string_view label);

private:
    /// `start` is enough of the file to hold a usual header, and `read` returns all of it. The result is null, with a
    /// warning, if the image cannot be decoded.
    TextureHandle open(std::string_view start, const std::function<Result<std::string>()>& read,
                       std::string_view label);

    Warnings& m_warnings;
    /// This much of `keptBytes` is still unused.
    std::int64_t m_bytesLeft;
    /// Files are keyed by their path, and embedded images by their content.
    std::map<std::string, ImageSource> m_loaded;
};

} // namespace diorama
