#include "editor/operations/surface_edits.h"

#include "editor/operations/selecting.h"
#include "editor/operations/texturing/painting.h"
#include "engine/core/text.h"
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

/// Puts a surface on one part of a geometry that is no solid, or on all its parts.
Edit surfaceEditFor(const Geometry& geometry, Id surface, std::optional<std::size_t> part) {
    List surfaces = valueAt(geometry, "surfaces").as<List>();
    surfaces.resize(surfaceSlotCountOf(geometry), Id());
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        if (!part || i == *part) {
            surfaces[i] = surface;
        }
    }
    return setSurfaces(geometry, std::move(surfaces));
}

} // namespace

std::vector<const Surface*> surfacesOf(const Scene& scene) {
    std::vector<const Surface*> surfaces = scene.resources<Surface>();
    std::ranges::stable_sort(surfaces, [](const Surface* a, const Surface* b) {
        return displayName(*a).compare(displayName(*b), Qt::CaseInsensitive) < 0;
    });
    return surfaces;
}

SurfaceOffer newSurface(const Scene& scene, const Surface* original) {
    std::unique_ptr<Object> surface;
    if (original) {
        surface = original->clone();
    } else {
        auto plain = makeObject<Surface>(QObject::tr("Surface").toStdString());
        setState<MaterialState>(plain->states).ambient = Vec3(0.8);
        surface = std::move(plain);
    }
    const Id id = Id::random();
    surface->id = id;

    const std::vector<const Surface*> others = scene.resources<Surface>();
    const std::string stem = surface->name;
    for (int number = 2; std::ranges::count(others, surface->name, &Surface::name) > 0; ++number) {
        surface->name = fmt::format("{} {}", stem, number);
    }

    return {id, {std::move(surface)}};
}

std::size_t surfaceSlotCountOf(const Geometry& geometry) {
    const auto* solid = dynamic_cast<const Solid*>(&geometry);
    if (!solid) {
        return geometry.data()->parts.size();
    }
    return solid->isParametric() ? 1 : solid->partCount();
}

Result<Operation> assignSurface(const Scene& scene, std::span<const Geometry* const> geometries,
                                const SurfaceOffer& surface, std::optional<std::size_t> part) {
    if (geometries.empty()) {
        return refusal(QObject::tr("Select the objects to put the surface on."));
    }

    std::vector<TexturedFace> faces;
    Command forMeshes;
    for (const Geometry* geometry : geometries) {
        if (const auto* solid = dynamic_cast<const Solid*>(geometry)) {
            std::ranges::copy_if(
                texturedFacesOf(scene, *solid), std::back_inserter(faces),
                [&](const TexturedFace& face) { return !part || solid->isParametric() || face.number == *part; });
        } else {
            forMeshes.push_back(surfaceEditFor(*geometry, surface.id, part));
        }
    }

    Operation operation = paintFaces(scene, std::move(faces), surface);
    append(operation.command, std::move(forMeshes));
    return operation;
}

Result<Operation> assignSurfaceToSelection(const Document& document, const SurfaceOffer& surface) {
    if (!hasSelectedFaces(document)) {
        return assignSurface(document.scene(), selectedGeometries(document), surface);
    }

    // Meshes have no faces to select, so they may be selected beside those of solids.
    std::vector<const Geometry*> meshes;
    for (const Id id : document.selection().ids()) {
        const auto* geometry = document.scene().find<Geometry>(id);
        if (geometry && !dynamic_cast<const Solid*>(geometry)) {
            meshes.push_back(geometry);
        }
    }

    Operation operation = paintFaces(document.scene(), selectedTexturedFaces(document), surface);
    for (const Geometry* mesh : meshes) {
        operation.command.push_back(surfaceEditFor(*mesh, surface.id, std::nullopt));
    }
    return operation;
}

Result<Operation> assignSurfaceAt(const Scene& scene, const Hit& hit, const SurfaceOffer& surface) {
    if (const std::optional<TexturedFace> face = texturedFaceAt(scene, onSideOfCap(hit))) {
        return paintFaces(scene, {*face}, surface);
    }
    return assignSurface(scene, std::array{hit.geometry}, surface, hit.part);
}

Operation deleteSurface(const Scene& scene, Id surface) {
    return {QObject::tr("Delete Surface"), removeResource(scene, surface)};
}

} // namespace diorama
