#include "editor/operations/level_layers.h"

namespace diorama {

std::vector<const Layer*> levelLayersOf(const Scene& scene) {
    std::vector<const Layer*> layers = scene.resources<Layer>();
    std::ranges::stable_sort(
        layers, [](const Layer* a, const Layer* b) { return displayName(*a).localeAwareCompare(displayName(*b)) < 0; });
    return layers;
}

Operation newLevelLayer(const Scene& scene, Id id) {
    constexpr std::array<Vec3, 6> colors{
        {{0.35, 0.65, 1}, {0.45, 0.8, 0.35}, {1, 0.72, 0.25}, {0.95, 0.4, 0.45}, {0.72, 0.5, 1}, {0.25, 0.8, 0.8}}};
    const std::vector<const Layer*> others = scene.resources<Layer>();

    auto layer = std::make_unique<Layer>();
    layer->id = id;
    layer->color = colors[others.size() % colors.size()];
    for (int number = 1; layer->name.empty() || std::ranges::count(others, layer->name, &Layer::name) > 0; ++number) {
        layer->name = QObject::tr("Layer %1").arg(number).toStdString();
    }
    return {QObject::tr("New Layer"), commandOf(AddObject{std::move(layer), {}})};
}

Operation deleteLevelLayer(const Scene& scene, Id layer) {
    Operation operation{QObject::tr("Delete Layer"), setOnAll(objectsOnLayer(scene, layer), "layer", Id())};
    operation.command.emplace_back(RemoveObject{layer});
    return operation;
}

std::vector<Id> objectsOnLayer(const Scene& scene, Id layer) {
    std::vector<Id> ids;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (spatial.layer.id == layer) {
            ids.push_back(spatial.id);
        }
    });
    return ids;
}

} // namespace diorama
