#include "editor/operations/storey_edits.h"

#include "engine/inside/cutaways.h"

#include <map>

namespace diorama {

std::span<const Storey> storeysOf(const Document& document) {
    return document.cutaways() ? document.cutaways()->interior()->storeys() : std::span<const Storey>();
}

std::optional<double> currentFloorOf(const Document& document) {
    if (const std::optional<std::size_t> storey = document.inside().storey) {
        return storeysOf(document)[*storey].floor;
    }
    return std::nullopt;
}

bool isOnCurrentStorey(const Document& document, double floor) {
    const std::optional<std::size_t> storey = document.inside().storey;
    return !storey || document.cutaways()->interior()->bandOfStorey(*storey).holdsFloor(floor);
}

Affine groundPlaneOf(const Document& document) {
    const std::optional<double> floor = currentFloorOf(document);
    return floor && document.workPlane() == Affine() ? Affine::translating({0, *floor, 0}) : document.workPlane();
}

void stepStorey(Document& document, int direction) {
    // The storeys lie in a ring with "all", which has the place after the highest.
    const std::ptrdiff_t all = std::ssize(storeysOf(document));
    InsideOptions options = document.inside();
    const std::ptrdiff_t now = options.storey ? static_cast<std::ptrdiff_t>(*options.storey) : all;
    const std::ptrdiff_t next = (now + direction + all + 1) % (all + 1);

    options.storey = next == all ? std::nullopt : std::optional<std::size_t>(next);
    document.setInside(options);
}

Operation setStoreys(std::vector<Storey> storeys) {
    std::ranges::stable_sort(storeys, {}, &Storey::floor);
    List records;
    for (const Storey& storey : storeys) {
        records.emplace_back(Record{{"name", storey.name}, {"floor", storey.floor}});
    }
    return {QObject::tr("Set Storeys"), commandOf(SetValue{{}, "storeys", std::move(records)})};
}

Operation showToolLayers(const Scene& scene, bool shown) {
    std::map<Id, bool> holdsOnlyTools;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (const Layer* layer = spatial.drawn() ? spatial.layerInForce() : nullptr) {
            bool& onlyTools = holdsOnlyTools.try_emplace(layer->id, true).first->second;
            onlyTools =
                onlyTools && isToolOrSky(*spatial.drawn()) && useOf(spatial.drawn()->surfaceOf(0)) == SurfaceUse::Tool;
        }
    });

    Operation operation{shown ? QObject::tr("Show Tool Brushes") : QObject::tr("Hide Tool Brushes")};
    for (const auto& [layer, onlyTools] : holdsOnlyTools) {
        if (onlyTools) {
            operation.command.emplace_back(SetValue{layer, "visible", shown});
        }
    }
    return operation;
}

} // namespace diorama
