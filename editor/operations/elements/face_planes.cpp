#include "editor/operations/elements/face_planes.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/elements/element_edit.h"
#include "engine/geometry/solids/polygon.h"

namespace diorama {

namespace {

/// It reaches far enough beyond the face to find what touches it.
Box boxAroundFace(const PlacedElement& face) {
    Box box;
    for (const Vec3& corner : face.worldCorners()) {
        box.grow(Box::around(corner, Vec3(3 * minThickness)));
    }
    return box;
}

bool isFaceShown(const PlacedElement& face, const Scene& scene, const ViewFilter& filter) {
    Polygon3 shown = face.worldCorners();
    for (const Plane& plane : filter.section) {
        shown = partBehind(shown, Vec4(-plane.normal, plane.offset), weldDistance);
    }
    if (!hasArea(shown) || !showsElementsOf(filter, *face.object)) {
        return false;
    }

    // The faces of a room lie within its walls, so they are always buried in a sense.
    if (Outlined::of(*face.object)) {
        return true;
    }
    std::vector<Polyhedron> covers;
    for (const Spatial* near : elementOwnersIn(scene, boxAroundFace(face))) {
        if (const auto* solid = dynamic_cast<const Solid*>(near); solid && filter.shows(*solid)) {
            std::ranges::move(worldPiecesOf(*solid), std::back_inserter(covers));
        }
    }
    return !isBuried(shown, face.worldDirection(), covers);
}

} // namespace

bool liesInPlaneOf(const PlacedElement& face, const PlacedElement& other) {
    // The cosine of a quarter of a degree. Without it, a tiny face would lie in every plane that passes through it.
    constexpr double minParallelCosine = 0.99999;
    const Vec3 normal = other.worldDirection();
    if (std::abs(dot(face.worldDirection(), normal)) < minParallelCosine) {
        return false;
    }

    const Vec3 through = other.worldCentre();
    return std::ranges::all_of(face.worldCorners(), [&](const Vec3& corner) {
        return std::abs(dot(corner - through, normal)) < minThickness;
    });
}

std::vector<PlacedElement> facesInPlaneOf(const Spatial& object, const PlacedElement& face) {
    std::vector<PlacedElement> faces;
    for (ElementShape& shape : elementsOf(object, ElementKind::Face)) {
        PlacedElement each{&object, std::move(shape)};
        if (each.shape.face != innerFacet && dot(each.worldDirection(), face.worldDirection()) > 0 &&
            liesInPlaneOf(each, face)) {
            faces.push_back(std::move(each));
        }
    }
    return faces;
}

std::vector<const Spatial*> elementOwnersIn(const Scene& scene, const Box& box) {
    std::vector<const Spatial*> owners;
    scene.index().visit([&](const IndexEntry& entry) {
        const bool overlaps = entry.box.overlaps(box);
        if (overlaps && entry.geometry && hasEditableElements(entry.geometry->object())) {
            owners.push_back(&entry.geometry->object());
        }
        return overlaps;
    });
    return owners;
}

std::vector<Element> coplanarFaces(const Scene& scene, std::span<const Element> faces, PlaneReach reach,
                                   const ViewFilter& filter) {
    std::vector<PlacedElement> found = placeElements(scene, faces);
    const std::size_t givenCount = found.size();
    std::unordered_set<Element, ElementHash> seen(faces.begin(), faces.end());
    std::vector<PlacedElement> searchedPlanes;

    // This is a flood fill, so the list grows as it is walked.
    for (std::size_t i = 0; i < found.size(); ++i) {
        const PlacedElement from = found[i];
        const std::vector<Vec3> corners = from.worldCorners();
        Box box = boxAroundFace(from);

        if (reach == PlaneReach::WholeLevel) {
            const auto isSamePlane = [&](const PlacedElement& other) {
                return dot(from.worldDirection(), other.worldDirection()) > 0 && liesInPlaneOf(from, other);
            };
            if (i >= givenCount || std::ranges::any_of(searchedPlanes, isSamePlane)) {
                continue;
            }
            searchedPlanes.push_back(from);
            box = {Vec3(-infinity), Vec3(infinity)};
        }

        for (const Spatial* object : elementOwnersIn(scene, box)) {
            for (PlacedElement& face : facesInPlaneOf(*object, from)) {
                const bool isReached = reach == PlaneReach::WholeLevel ||
                                       touchInPlane(corners, face.worldCorners(), from.worldDirection());
                if (isReached && seen.insert(face.element()).second && isFaceShown(face, scene, filter)) {
                    found.push_back(std::move(face));
                }
            }
        }
    }

    // The given faces come last, so that the active one stays active.
    std::ranges::rotate(found, found.begin() + static_cast<std::ptrdiff_t>(givenCount));
    return elementsIn(found);
}

} // namespace diorama
