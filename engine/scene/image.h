#pragma once

#include "engine/scene/object.h"

#include <filesystem>

namespace diorama {

/// Decoded pixels: four bytes each (red, green, blue, straight alpha), top row first.
struct Bitmap {
    int width = 0;
    int height = 0;
    /// Whether the image had an alpha channel, which changes what some texture modes do.
    bool hasAlpha = false;
    std::vector<std::uint8_t> pixels;
};

/// What is drawn in place of an image that is missing or unreadable.
const std::shared_ptr<const Bitmap>& placeholderBitmap();

/// The bytes of an image file that travels with its scene.
struct EmbeddedFile {
    std::string bytes;
    /// Made from the content, with an extension for the format.
    std::string fileName;
};

/// Where an image comes from, and what was found there.
struct ImageSource {
    /// Absolute. Empty for an embedded image.
    std::filesystem::path file;
    std::shared_ptr<const EmbeddedFile> embedded;
    /// Null if the image could not be read.
    std::shared_ptr<const Bitmap> bitmap;
};

class Image final : public Asset {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] std::unique_ptr<Object> clone() const override;
    [[nodiscard]] std::string contentName() const override {
        return source.embedded ? source.embedded->fileName : source.file.string();
    }

    [[nodiscard]] const std::shared_ptr<const Bitmap>& bitmapOrPlaceholder() const {
        return source.bitmap ? source.bitmap : placeholderBitmap();
    }

    void swapContent(Resource& other) override { std::swap(source, static_cast<Image&>(other).source); }

    ImageSource source;
};

} // namespace diorama
