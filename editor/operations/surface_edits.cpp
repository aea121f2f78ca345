#include "editor/operations/surface_edits.h"

#include "engine/reflect/property_path.h"
#include "engine/scene/copier.h"

namespace diorama {

namespace {

/// The slots at the end that have no surface are left out.
Edit setSurfaces(const Geometry& geometry, List surfaces) {
    while (!surfaces.empty() && !surfaces.back().as<Id>()) {
        surfaces.pop_back();
    }
    return SetValue{geometry.id, "surfaces", std::move(surfaces)};
}

} // namespace

std::vector<const Surface*> surfacesOf(const Scene& scene) {
    std::vector<const Surface*> surfaces = scene.resources<Surface>();
    std::ranges::stable_sort(surfaces, [](const Surface* a, const Surface* b) {
        return displayName(*a).compare(displayName(*b), Qt::CaseInsensitive) < 0;
    });
    return surfaces;
}

Operation addSurface(const Scene& scene, Id id, const Surface* original) {
    std::unique_ptr<Object> surface;
    if (original) {
        surface = original->clone();
    } else {
        auto plain = makeObject<Surface>(QObject::tr("Surface").toStdString());
        setState<MaterialState>(plain->states).ambient = Vec3(0.8);
        surface = std::move(plain);
    }
    surface->id = id;

    const std::vector<const Surface*> others = scene.resources<Surface>();
    const std::string stem = surface->name;
    for (int number = 2; std::ranges::count(others, surface->name, &Surface::name) > 0; ++number) {
        surface->name = fmt::format("{} {}", stem, number);
    }

    const QString text = original ? QObject::tr("Duplicate Surface") : QObject::tr("New Surface");
    return {text, commandOf(AddObject{std::move(surface), {}})};
}

Result<Operation> assignSurface(std::span<const Geometry* const> geometries, Id surface,
                                std::optional<std::size_t> part) {
    if (geometries.empty()) {
        return refusal(QObject::tr("Select the objects to put the surface on."));
    }

    Operation operation{QObject::tr("Assign Surface")};
    for (const Geometry* geometry : geometries) {
        List surfaces = valueAt(*geometry, "surfaces").as<List>();
        surfaces.resize(geometry->data()->parts.size(), Id());
        for (std::size_t i = 0; i < surfaces.size(); ++i) {
            if (!part || i == *part) {
                surfaces[i] = surface;
            }
        }
        operation.command.push_back(setSurfaces(*geometry, std::move(surfaces)));
    }
    return operation;
}

Operation deleteSurface(const Scene& scene, Id surface) {
    return {QObject::tr("Delete Surface"), removeResource(scene, surface)};
}

} // namespace diorama
