#include "engine/scene/materials/texture.h"

#include <algorithm>

namespace diorama {

Bitmap halved(const Bitmap& bitmap) {
    constexpr std::ptrdiff_t channels = 4;
    Bitmap half{std::max(bitmap.width / 2, 1), std::max(bitmap.height / 2, 1), bitmap.hasAlpha};
    half.pixels.resize(channels * half.width * half.height);

    // These are the offsets of a pixel's neighbours. Along a side of one pixel, it is its own neighbour.
    const std::ptrdiff_t stride = channels * bitmap.width;
    const std::ptrdiff_t right = bitmap.width > 1 ? channels : 0;
    const std::ptrdiff_t down = bitmap.height > 1 ? stride : 0;

    std::uint8_t* out = half.pixels.data();
    for (std::ptrdiff_t y = 0; y < half.height; ++y) {
        for (std::ptrdiff_t x = 0; x < half.width; ++x) {
            const std::uint8_t* in = &bitmap.pixels[2 * y * stride + 2 * x * channels];
            for (std::ptrdiff_t c = 0; c < channels; ++c) {
                // Adding 2 rounds the mean to the nearest value.
                const int sum = in[c] + in[c + right] + in[c + down] + in[c + down + right];
                *out++ = static_cast<std::uint8_t>((sum + 2) / 4);
            }
        }
    }
    return half;
}

TextureHandle textureInMemory(Bitmap bitmap) {
    auto kept = std::make_shared<const Bitmap>(std::move(bitmap));
    return std::make_shared<const Texture>(
        Texture{kept->width, kept->height, kept->hasAlpha, true, [kept] { return std::shared_ptr(kept); }});
}

const TextureHandle& placeholderTexture() {
    static const TextureHandle checker = [] {
        constexpr int size = 64;
        constexpr int square = 8;
        Bitmap bitmap{size, size, false, {}};
        for (int y = 0; y < size; ++y) {
            for (int x = 0; x < size; ++x) {
                const bool isBright = (x / square + y / square) % 2 == 0;
                const std::uint8_t magenta = isBright ? 255 : 40;
                bitmap.pixels.insert(bitmap.pixels.end(), {magenta, 0, magenta, 255});
            }
        }
        return textureInMemory(std::move(bitmap));
    }();
    return checker;
}

} // namespace diorama
