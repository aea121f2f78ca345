#include "engine/scene/nodes/reference_image.h"

#include "engine/reflect/type_builder.h"
#include "engine/scene/scene.h"

namespace diorama {

const Type& ReferenceImage::staticType() {
    static const Type type =
        TypeBuilder<ReferenceImage>("referenceImage", "Reference image", &Spatial::staticType())
            .add("image", &ReferenceImage::image, {.label = "Image", .tooltip = "What to trace", .target = "image"})
            .add("size", &ReferenceImage::size,
                 {.label = "Size", .tooltip = "Width and height", .unit = "m", .min = 1e-3, .max = 1e7})
            .add("opacity", &ReferenceImage::opacity,
                 {.label = "Opacity", .tooltip = "How much it hides of what is behind it", .min = 0, .max = 1})
            .add("onTop", &ReferenceImage::onTop,
                 {.label = "On top", .tooltip = "Show it through walls, ceilings and all else in front of it"})
            .build();
    return type;
}

std::vector<const ReferenceImage*> referenceImagesIn(const Scene& scene) {
    std::vector<const ReferenceImage*> found;
    for (const auto& [type, spatials] : scene.spatialsByType()) {
        if (type == &ReferenceImage::staticType()) {
            for (const Spatial* spatial : spatials) {
                found.push_back(static_cast<const ReferenceImage*>(spatial));
            }
        }
    }
    return found;
}

} // namespace diorama
