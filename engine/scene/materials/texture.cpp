#include "engine/scene/materials/texture.h"

#include <algorithm>

namespace diorama {

Bitmap halved(const Bitmap& bitmap) {
    Bitmap half{std::max(bitmap.width / 2, 1), std::max(bitmap.height / 2, 1), bitmap.hasAlpha};
    half.pixels.resize(std::size_t{4} * half.width * half.height);
    const std::ptrdiff_t stride = std::ptrdiff_t{4} * bitmap.width;
    const std::ptrdiff_t right = bitmap.width > 1 ? 4 : 0;
    const std::ptrdiff_t down = bitmap.height > 1 ? stride : 0;
    std::uint8_t* out = half.pixels.data();
    for (std::ptrdiff_t y = 0; y < half.height; ++y) {
        for (std::ptrdiff_t x = 0; x < half.width; ++x) {
            const std::uint8_t* in = &bitmap.pixels[2 * y * stride + 8 * x];
            for (std::ptrdiff_t c = 0; c < 4; ++c) {
                *out++ =
                    static_cast<std::uint8_t>((in[c] + in[c + right] + in[c + down] + in[c + down + right] + 2) / 4);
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
        for (int i = 0; i < size * size; ++i) {
            const std::uint8_t level = (i % size / square + i / size / square) % 2 == 0 ? 255 : 40;
            bitmap.pixels.insert(bitmap.pixels.end(), {level, 0, level, 255});
        }
        return textureInMemory(std::move(bitmap));
    }();
    return checker;
}

} // namespace diorama
