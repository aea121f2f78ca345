#include "editor/operations/texturing/painting.h"

#include "editor/operations/elements/face_planes.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/operations/selecting.h"
#include "editor/operations/texturing/restyling.h"
#include "engine/geometry/solids/room.h"
#include "engine/scene/materials/image.h"

namespace diorama {

namespace {

/// An image with no side longer than this is taken for pixel art, and is laid at the 32 texels a metre of Quake.
constexpr int maxPixelArtSide = 256;
constexpr double pixelArtTexelsPerMetre = 32;
constexpr double usualTexelsPerMetre = 512;

/// An image that is up to this many times its natural size, or as much smaller, was made so on purpose.
constexpr double maxKeptScale = 4;

/// Appends the edits that replace a surface in the parts of geometries which are no solids.
void replaceInMeshes(Command& command, std::span<const Spatial* const> tops, Id old, Id surface) {
    for (const Geometry* geometry : geometriesBelow(tops)) {
        if (!dynamic_cast<const Solid*>(geometry) && std::ranges::count(geometry->surfaces, old, &Reference::id) > 0) {
            List ids;
            for (const Reference& slot : geometry->surfaces) {
                ids.emplace_back(slot.id == old ? surface : slot.id);
            }
            command.emplace_back(SetValue{geometry->id, "surfaces", std::move(ids)});
        }
    }
}

Result<Operation> asReplacement(Operation operation, std::size_t count) {
    if (count == 0) {
        return refusal(QObject::tr("Nothing there has the surface that is to be replaced."));
    }
    operation.text = QObject::tr("Replace Surface");
    operation.note = count == 1 ? QObject::tr("The surface is replaced in one place.")
                                : QObject::tr("The surface is replaced in %L1 places.").arg(count);
    return operation;
}

std::vector<TexturedFace> wallsLike(const Scene& scene, const TexturedFace& wall) {
    std::vector<TexturedFace> walls = texturedFacesOf(scene, *wall.solid);
    std::erase_if(walls, [&](const TexturedFace& face) {
        return !wall.solid->asShell()->wallOfPart(face.number) || face.isReversed != wall.isReversed;
    });
    return walls;
}

} // namespace

const Texture* mainTextureOf(const Surface& surface) {
    const Image* image = surface.textures.empty() ? nullptr : targetOf<Image>(surface.textures.front().image);
    return image ? image->source.texture.get() : nullptr;
}

bool isPixelArt(const Texture& texture, const TextureSettings& settings) {
    return settings.pixelArt.value_or(std::max(texture.width, texture.height) <= maxPixelArtSide);
}

Vec2 naturalSizeOf(const Texture& texture, const TextureSettings& settings) {
    const double usual = isPixelArt(texture, settings) ? pixelArtTexelsPerMetre : usualTexelsPerMetre;
    return Vec2(texture.width, texture.height) / settings.texelsPerMetre.value_or(usual);
}

Vec2 naturalSizeOf(const Surface* surface) {
    if (surface && surface->size) {
        return *surface->size;
    }

    const Texture* texture = surface && !isGridSurface(surface->id) ? mainTextureOf(*surface) : nullptr;
    return texture ? naturalSizeOf(*texture, {}) : Vec2(1);
}

void paint(const Scene& scene, TexturedFace& face, const Surface* surface) {
    const Id id = surface ? surface->id : Id();
    const auto* old = scene.find<Surface>(std::exchange(face.surface, id));
    if (old == surface) {
        return;
    }

    const Vec2 factors = face.alignment.scale / naturalSizeOf(old);
    const bool isKept = std::max(std::abs(std::log(std::abs(factors.x))), std::abs(std::log(std::abs(factors.y)))) <=
                        std::log(maxKeptScale);
    face.alignment.scale = naturalSizeOf(surface) * (isKept ? factors : Vec2(1));
}

Operation paintFaces(const Scene& scene, std::vector<TexturedFace> faces, const SurfaceOffer& surface) {
    Operation operation{.text = QObject::tr("Assign Surface"), .note = surface.note};
    surface.addTo(scene, operation.command);
    for (TexturedFace& face : faces) {
        paint(scene, face, surface.surfaceIn(scene));
    }
    restyle(operation.command, faces);
    return operation;
}

std::vector<TexturedFace> facesWithSurface(const Scene& scene, std::span<const Spatial* const> tops, Id surface) {
    std::vector<TexturedFace> found;
    for (const Geometry* geometry : geometriesBelow(tops)) {
        if (const auto* solid = dynamic_cast<const Solid*>(geometry)) {
            std::ranges::copy_if(texturedFacesOf(scene, *solid), std::back_inserter(found),
                                 [&](const TexturedFace& face) { return face.surface == surface && !face.isBorrowed; });
        }
    }
    return found;
}

Selection usersOfSurface(const Document& document, Id surface) {
    const std::vector<Id> users = usersOfSurfaces(document, {surface});
    std::vector<TexturedFace> faces;
    for (const Id user : users) {
        if (const auto* solid = dynamic_cast<const Solid*>(document.scene().find<Spatial>(user)->drawn())) {
            std::ranges::copy(texturedFacesOf(document.scene(), *solid), std::back_inserter(faces));
        }
    }

    std::erase_if(faces, [&](const TexturedFace& face) { return face.surface != surface || face.isBorrowed; });
    return Selection(users, elementsFor(faces));
}

Result<Operation> replaceSurface(const Scene& scene, std::span<const Spatial* const> tops, Id old,
                                 const SurfaceOffer& surface) {
    const std::vector<TexturedFace> faces = facesWithSurface(scene, tops, old);
    Operation operation = paintFaces(scene, faces, surface);
    const std::size_t editsOfFaces = operation.command.size();
    replaceInMeshes(operation.command, tops, old, surface.id);

    const std::size_t count = faces.size() + operation.command.size() - editsOfFaces;
    return asReplacement(std::move(operation), count);
}

Result<Operation> replaceSurfaceInSelection(const Document& document, Id old, const SurfaceOffer& surface) {
    if (!hasSelectedFaces(document)) {
        return replaceSurface(document.scene(), document.selectedTops(), old, surface);
    }

    std::vector<TexturedFace> faces = selectedTexturedFaces(document);
    std::erase_if(faces, [&](const TexturedFace& face) { return face.surface != old; });
    return asReplacement(paintFaces(document.scene(), faces, surface), faces.size());
}

std::vector<TexturedFace> facesFilledFrom(const Scene& scene, const TexturedFace& face, FillReach reach,
                                          const ViewFilter& filter) {
    if (reach == FillReach::Face) {
        return {face};
    }
    if (reach == FillReach::Object) {
        return texturedFacesOf(scene, *face.solid);
    }
    if (const Shell* shell = face.solid->asShell();
        reach == FillReach::Room && shell && shell->wallOfPart(face.number)) {
        return wallsLike(scene, face);
    }

    constexpr double minAlikeCosine = 0.999;
    const std::vector<Element> inPlane = coplanarFaces(scene, elementsFor({&face, 1}), PlaneReach::Touching, filter);
    std::vector<TexturedFace> faces = texturedFacesFor(scene, inPlane);
    std::erase_if(faces, [&](const TexturedFace& other) {
        return other.isSameAs(face) || dot(other.normal(), face.normal()) < minAlikeCosine;
    });
    faces.insert(faces.begin(), face);
    return faces;
}

} // namespace diorama
