#pragma once

#include <glm/vec4.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace diorama {

/// Decoded pixels: four bytes each (red, green, blue, straight alpha), top row first.
struct Bitmap {
    int width = 0;
    int height = 0;
    /// Whether the image had an alpha channel, which changes what some texture modes do.
    bool hasAlpha = false;
    std::vector<std::uint8_t> pixels;
};

/// The next mip level, by a box filter. It is half as wide and high, rounded down but at least 1.
Bitmap halved(const Bitmap& bitmap);

/// An image that is drawn, whose pixels need not be in memory. It never changes, so any thread and any cache can hold
/// it.
struct Texture {
    int width = 0;
    int height = 0;
    bool hasAlpha = false;
    /// Whether load() returns at once, without reading or decoding.
    bool inMemory = false;
    /// Returns the pixels, and never null. An image that can no longer be read gives the placeholder.
    std::function<std::shared_ptr<const Bitmap>()> load;
};

using TextureHandle = std::shared_ptr<const Texture>;

TextureHandle textureInMemory(Bitmap bitmap);

/// What is drawn in place of an image that is missing or unreadable.
const TextureHandle& placeholderTexture();

} // namespace diorama
