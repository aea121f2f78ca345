#include "engine/scene/image.h"

#include "engine/scene/type_builder.h"

namespace diorama {

const std::shared_ptr<const Bitmap>& placeholderBitmap() {
    static const auto checker = [] {
        constexpr int size = 64;
        constexpr int square = 8;
        Bitmap bitmap{size, size, false, {}};
        for (int i = 0; i < size * size; ++i) {
            const std::uint8_t level = (i % size / square + i / size / square) % 2 == 0 ? 255 : 40;
            bitmap.pixels.insert(bitmap.pixels.end(), {level, 0, level, 255});
        }
        return std::make_shared<const Bitmap>(std::move(bitmap));
    }();
    return checker;
}

const Type& Image::staticType() {
    static const Type type = TypeBuilder<Image>("image", "Image", &Asset::staticType()).build();
    return type;
}

std::unique_ptr<Object> Image::clone() const {
    std::unique_ptr<Object> copy = Resource::clone();
    static_cast<Image&>(*copy).source = source;
    return copy;
}

} // namespace diorama
