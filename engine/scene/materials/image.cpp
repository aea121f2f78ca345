#include "engine/scene/materials/image.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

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
