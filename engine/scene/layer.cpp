#include "engine/scene/layer.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Layer::staticType() {
    static const Type type =
        TypeBuilder<Layer>("layer", "Layer", &Object::staticType())
            .add("color", &Layer::color, colorTraits("Colour", "Marks the layer's objects in the outliner"))
            .add("visible", &Layer::visible, {.invalidates = Invalidation::Visibility})
            .add("locked", &Layer::locked, {})
            .add("exported", &Layer::exported, {})
            .build();
    return type;
}

} // namespace diorama
