#pragma once

#include "engine/reflect/object.h"
#include "engine/scene/materials/texture.h"

#include <filesystem>

namespace diorama {

/// The bytes of an image file that travels with its scene.
struct EmbeddedFile {
    std::string bytes;
    /// The name is made from the content, with an extension for the format.
    std::string fileName;
};

/// Where an image comes from, and what was found there.
struct ImageSource {
    /// The absolute path. It is empty for an embedded image.
    std::filesystem::path file;
    std::shared_ptr<const EmbeddedFile> embedded;
    /// This is null if the image could not be read.
    TextureHandle texture;
};

/// An image that any number of texture layers share.
class Image final : public Asset {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] std::unique_ptr<Object> clone() const override;
    [[nodiscard]] std::string contentName() const override {
        return source.embedded ? source.embedded->fileName : source.file.string();
    }

    [[nodiscard]] const TextureHandle& textureOrPlaceholder() const {
        return source.texture ? source.texture : placeholderTexture();
    }

    void swapContent(Resource& other) override { std::swap(source, static_cast<Image&>(other).source); }

    ImageSource source;
};

} // namespace diorama
