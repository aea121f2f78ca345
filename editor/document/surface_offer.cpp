#include "editor/document/surface_offer.h"

namespace diorama {

const Surface* SurfaceOffer::surfaceIn(const Scene& scene) const {
    if (const auto* own = scene.find<Surface>(id)) {
        return own;
    }
    return resources.empty() ? nullptr : dynamic_cast<const Surface*>(resources.back().get());
}

void SurfaceOffer::addTo(const Scene& scene, Command& command) const {
    if (scene.find<Surface>(id)) {
        return;
    }

    for (const std::shared_ptr<const Object>& resource : resources) {
        if (!scene.find(resource->id)) {
            std::unique_ptr<Object> copy = resource->clone();
            copy->id = resource->id;
            command.emplace_back(AddObject{std::move(copy), {}});
        }
    }
}

} // namespace diorama
