#pragma once

#include "engine/io/files.h"
#include "engine/scene/image.h"

#include <map>
#include <optional>

namespace diorama {

/// No side of an image that is read may be longer.
inline constexpr int maxImageSize = 32768;

/// Nor may it have more pixels.
inline constexpr std::int64_t maxImagePixels = std::int64_t{16384} * 16384;

/// Decodes PNG, JPEG, TGA, BMP, GIF, PSD and PNM, and whatever the extra decoder adds.
Result<Bitmap> decodeImage(std::string_view bytes);

/// Lets the application lend its toolkit's decoders. Call it once, before any other thread starts.
void setExtraImageDecoder(std::optional<Bitmap> (*decoder)(std::string_view bytes));

/// Loads each image once, however often a scene names it. One that cannot be loaded gives a warning, and a source
/// without a bitmap.
class ImageLoader {
public:
    explicit ImageLoader(Warnings& warnings) : m_warnings(warnings) {}

    ImageSource fromFile(const Path& file);
    /// `label` names the image in warnings.
    ImageSource fromBytes(std::string bytes, std::string_view label);

private:
    std::shared_ptr<const Bitmap> decode(const Result<std::string>& bytes, std::string_view label);

    Warnings& m_warnings;
    std::map<std::string, ImageSource> m_loaded;
};

} // namespace diorama
