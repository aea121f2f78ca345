#include "editor/operations/texturing/textured_face.h"

#include "editor/operations/rooms/cutters.h"
#include "engine/geometry/solids/outlined.h"
#include "engine/geometry/solids/room.h"

#include <map>

namespace diorama {

namespace {

/// Calls `visit` with each facet that may be seen, and with whether it is seen reversed.
template <class Visit>
void forEachOuterFacet(const Solid& solid, Visit visit) {
    const auto visitAll = [&](std::span<const Polyhedron> pieces, bool isReversed) {
        for (const Polyhedron& piece : pieces) {
            for (const Facet& facet : piece) {
                if (facet.index != innerFacet) {
                    visit(facet, isReversed);
                }
            }
        }
    };

    if (const Shell* shell = solid.asShell()) {
        visitAll(shell->air(), true);
    }
    visitAll(solid.ownPieces(), solid.cuts);
}

bool holdsFacet(const TexturedFace& face, const Facet& facet) {
    return face.solid->isParametric() ? areOneFace(facet, *face.facet) : facet.index == face.facet->index;
}

bool isLeftOutOf(const Room& room, std::size_t part) {
    return (!room.floor && (part == Shell::floorPart || part == Shell::undersidePart)) ||
           (!room.ceiling && (part == Shell::ceilingPart || part == Shell::topPart));
}

/// The sides of a cutter's hole look like the room that it cuts, until they are painted.
void borrowLook(const Scene& scene, const Solid& cutter, std::span<TexturedFace> faces) {
    const std::vector<const Room*> rooms = roomsReachedBy(scene, cutter);
    for (TexturedFace& face : faces) {
        face.isBorrowed = !face.surface;
        if (face.isBorrowed && !rooms.empty()) {
            face.surface = rooms.front()->wallSurface.id;
            face.alignment = rooms.front()->wallAlignment;
        }
    }
}

/// How far a point in the solid's own space is from a face, roughly.
double gapBetween(const TexturedFace& face, const Vec3& point) {
    double minGap = infinity;
    forEachOuterFacet(*face.solid, [&](const Facet& facet, bool /*isReversed*/) {
        if (holdsFacet(face, facet)) {
            Box box;
            std::ranges::for_each(facet.corners, [&](const Vec3& corner) { box.grow(corner); });
            minGap =
                std::min(minGap, std::abs(facet.heightOf(point)) + distance(point, clamp(point, box.min, box.max)));
        }
    });
    return minGap;
}

Element elementOfRoomFace(const Room& room, std::size_t part) {
    if (const std::optional<std::size_t> wall = room.shell().wallOfPart(part)) {
        return {room.id,
                {ElementKind::Face, static_cast<int>(*wall), outlineElement::upright},
                part == Shell::insidePartOf(*wall) ? WallSide::Inside : WallSide::Outside};
    }

    const bool isFloor = part == Shell::floorPart || part == Shell::undersidePart;
    const bool isInside = part == Shell::floorPart || part == Shell::ceilingPart;
    return {room.id,
            {ElementKind::Face, 0, isFloor ? outlineElement::below : outlineElement::above},
            isInside ? WallSide::Inside : WallSide::Outside};
}

/// The elements of an extrusion lie on its outline, and those of a wall in the middle between its two sides.
std::optional<Element> elementOfExtrudedFace(const TexturedFace& face, std::span<const ElementShape> shapes) {
    constexpr double minCosine = 0.99;
    std::optional<Element> nearest;
    double minGap = infinity;
    for (const ElementShape& shape : shapes) {
        const double cosine = dot(shape.normal, face.facet->normal());
        const double gap = distance(shape.centre(), face.facet->centre());
        const bool isWall = shape.name.direction == outlineElement::upright;
        if ((isWall ? std::abs(cosine) : cosine) > minCosine && gap < minGap) {
            minGap = gap;
            nearest = {face.solid->id, shape.name, cosine > 0 ? WallSide::Outside : WallSide::Inside};
        }
    }
    return nearest;
}

/// A face of stairs or of an arch is made of several pieces, and so of several elements.
std::vector<Element> elementsOfFace(const TexturedFace& face) {
    if (const Room* room = roomOf(*face.solid)) {
        return {elementOfRoomFace(*room, face.number)};
    }

    std::vector<Element> elements;
    if (Outlined::of(*face.solid)) {
        if (const auto element = elementOfExtrudedFace(face, elementsOf(*face.solid, ElementKind::Face))) {
            elements.push_back(*element);
        }
        return elements;
    }

    int pieceIndex = 0;
    for (const Polyhedron& piece : face.solid->ownPieces()) {
        for (const Facet& facet : piece) {
            if (facet.index != innerFacet && holdsFacet(face, facet)) {
                elements.push_back({face.solid->id, {ElementKind::Face, pieceIndex, facet.normal()}});
            }
        }
        ++pieceIndex;
    }
    return elements;
}

/// The faces of one solid, each with its elements, and whether it has been taken.
struct FaceCandidate {
    TexturedFace face;
    std::vector<Element> elements;
    bool isTaken = false;
};

std::vector<FaceCandidate> candidatesOf(const Scene& scene, const Spatial& object) {
    std::vector<FaceCandidate> candidates;
    if (const auto* solid = dynamic_cast<const Solid*>(object.drawn())) {
        for (const TexturedFace& face : texturedFacesOf(scene, *solid)) {
            candidates.push_back({face, elementsOfFace(face)});
        }
    }
    std::ranges::stable_partition(candidates, [](const FaceCandidate& each) { return !each.face.isReversed; });
    return candidates;
}

} // namespace

Vec3 TexturedFace::normal() const {
    return solid->world().normal(isReversed ? -facet->normal() : facet->normal());
}

FaceMapping TexturedFace::mapping() const {
    BrushFace aligned = *facet;
    aligned.setAlignment(alignment);
    const TextureProjection own = solid->alignmentOf(aligned, isReversed).projection(solid->toTexture());

    FaceMapping result{.normal = normal(), .projection = own.after(solid->world().inverse())};
    forEachOuterFacet(*solid, [&](const Facet& each, bool /*isReversed*/) {
        if (holdsFacet(*this, each)) {
            for (Vec3& corner : result.polygons.emplace_back(each.corners)) {
                corner = solid->world().point(corner);
            }
        }
    });
    return result;
}

void TexturedFace::setMapping(const FaceMapping& wanted) {
    alignment = alignmentFor(wanted, solid->toTexture() * solid->world().inverse());

    // Axes that the face has by default are left out.
    BrushFace plain;
    plain.plane = facet->plane;
    const TextureProjection usual = solid->alignmentOf(plain, isReversed).projection(solid->toTexture());
    plain.axes = alignment.axes;
    const TextureProjection spelled = plain.projection(solid->toTexture());

    constexpr double maxError = 1e-7;
    if (distance(usual.u, spelled.u) < maxError && distance(usual.v, spelled.v) < maxError) {
        alignment.axes.reset();
    }
}

std::vector<TexturedFace> texturedFacesOf(const Scene& scene, const Solid& solid) {
    const Room* room = roomOf(solid);
    std::vector<TexturedFace> faces;
    if (!solid.world().isInvertible()) {
        return faces;
    }

    forEachOuterFacet(solid, [&](const Facet& facet, bool isReversed) {
        const auto holdsIt = [&](const TexturedFace& face) { return holdsFacet(face, facet); };
        if ((room && isLeftOutOf(*room, facet.index)) || std::ranges::any_of(faces, holdsIt)) {
            return;
        }

        const Surface* surface = solid.ownSurfaceOf(solid.partOf(facet));
        faces.push_back({.solid = &solid,
                         .number = solid.isParametric() ? faces.size() : facet.index,
                         .facet = &facet,
                         .isReversed = isReversed,
                         .surface = surface ? surface->id : Id(),
                         .alignment = facet.alignment()});
    });

    if (solid.cuts) {
        borrowLook(scene, solid, faces);
    }
    return faces;
}

std::optional<TexturedFace> texturedFaceAt(const Scene& scene, const Hit& hit) {
    constexpr double minFacingCosine = 0.99;
    const auto* solid = dynamic_cast<const Solid*>(hit.geometry);
    if (solid && solid->skin() && !hit.isCap && hit.part < solid->skin()->parts.size() &&
        hit.part >= solid->partCount()) {
        solid = scene.find<Solid>(solid->skin()->parts[hit.part].source);
    }
    if (!solid) {
        return std::nullopt;
    }

    const Vec3 point = solid->world().inverse().point(hit.point);
    std::optional<TexturedFace> nearest;
    double minMisfit = infinity;
    for (const TexturedFace& face : texturedFacesOf(scene, *solid)) {
        // A face that looks another way counts only if no other does, as on the back of one that is not culled.
        const double misfit = gapBetween(face, point) + (dot(face.normal(), hit.normal) > minFacingCosine ? 0 : 1);
        if (misfit < minMisfit) {
            minMisfit = misfit;
            nearest = face;
        }
    }
    return nearest;
}

std::vector<Element> elementsFor(std::span<const TexturedFace> faces) {
    std::vector<Element> elements;
    for (const TexturedFace& face : faces) {
        std::ranges::copy(elementsOfFace(face), std::back_inserter(elements));
    }
    return elements;
}

std::vector<TexturedFace> texturedFacesFor(const Scene& scene, std::span<const Element> elements) {
    std::map<const Spatial*, std::vector<FaceCandidate>> candidatesByObject;
    std::vector<TexturedFace> faces;
    for (const PlacedElement& placed : placeElements(scene, elements)) {
        const auto [candidates, isNew] = candidatesByObject.try_emplace(placed.object);
        if (isNew) {
            candidates->second = candidatesOf(scene, *placed.object);
        }

        const auto isMeant = [&](const Element& element) {
            return element.name == placed.shape.name && (placed.side == WallSide::Both || placed.side == element.side);
        };
        for (FaceCandidate& candidate : candidates->second) {
            if (!candidate.isTaken && std::ranges::any_of(candidate.elements, isMeant)) {
                candidate.isTaken = true;
                faces.push_back(candidate.face);
            }
        }
    }
    return faces;
}

std::vector<TexturedFace> selectedTexturedFaces(const Document& document) {
    return texturedFacesFor(document.scene(), document.selection().elements());
}

bool hasSelectedFaces(const Document& document) {
    return std::ranges::any_of(document.selection().elements(),
                               [](const Element& element) { return element.name.kind == ElementKind::Face; });
}

} // namespace diorama
