#include "editor/viewport/element_picking.h"

#include "editor/operations/elements/element_edit.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

/// In logical pixels.
constexpr double dotGrabDistance = 9;
/// In metres. Hits are found on meshes, which hold floats.
constexpr double hitTolerance = 5e-3;

bool isKeptBySection(const ViewFilter& filter, const Vec3& point) {
    return std::ranges::all_of(filter.section,
                               [&](const Plane& plane) { return plane.distance(point) > -weldDistance; });
}

std::optional<Vec2> shownPixelOf(const View& view, const ViewFilter& filter, const Vec3& point) {
    if (!isKeptBySection(filter, point)) {
        return std::nullopt;
    }
    return view.frustum.orthographic ? Vec2(view.project(point)) : view.pixelOf(point);
}

bool isCovered(const PaneContext& context, const View& view, const ViewFilter& filter, const PlacedElement& element) {
    const DisplayMode mode = context.pane.display.mode;
    if (mode == DisplayMode::Wireframe || mode == DisplayMode::XRay) {
        return false;
    }

    const Vec3 point = element.worldCentre();
    const Ray ray = view.rayThrough(view.project(point));
    const std::optional<Hit> hit = context.document.picker().cast(context.scene(), ray, filter);

    // The elements of a room lie inside its walls.
    const std::optional<Outlined> outlined = Outlined::of(*element.object);
    const double slack = hitTolerance + (outlined ? 3 * outlined->wall : 0);
    return hit && hit->distance < distance(ray.origin, point) - slack;
}

/// The face of a solid that passes through a point of its own space, and is parallel to a normal there.
std::optional<PlacedElement> faceThrough(const Solid& solid, const Hit& hit) {
    const Vec3 point = solid.world().inverse().point(hit.point);
    const Vec3 normal = solid.world().inverse().normal(hit.normal);

    std::optional<PlacedElement> best;
    double minMisfit = infinity;
    int index = 0;
    for (const Polyhedron& piece : solid.ownPieces()) {
        double outside = 0;
        for (const Facet& facet : piece) {
            outside = std::max(outside, facet.heightOf(point));
        }

        for (const Facet& facet : piece) {
            const double gap = outside + std::abs(facet.heightOf(point));
            const double misfit = gap + hitTolerance * (1 - dot(facet.normal(), normal));
            if (facet.index != innerFacet && gap < hitTolerance && misfit < minMisfit) {
                minMisfit = misfit;
                best = {&solid,
                        {{ElementKind::Face, index, facet.normal()}, facet.corners, facet.index, facet.normal()}};
            }
        }
        ++index;
    }
    return best;
}

ElementName outlineFaceNameOf(const Outlined& outlined, const Solid& solid, const Hit& hit) {
    const auto wallName = [](std::size_t edge) {
        return ElementName{ElementKind::Face, static_cast<int>(edge), outlineElement::upright};
    };
    if (const Shell* shell = solid.asShell(); shell && hit.part < shell->partCount()) {
        if (const std::optional<std::size_t> wall = shell->wallOfPart(hit.part)) {
            return wallName(*wall);
        }
        const bool isFloor = hit.part == Shell::floorPart || hit.part == Shell::undersidePart;
        return {ElementKind::Face, 0, isFloor ? outlineElement::below : outlineElement::above};
    }

    const Affine toOwn = outlined.object->world().inverse();
    const Vec3 point = toOwn.point(hit.point);
    if (dominantAxis(toOwn.normal(hit.normal)) == 1) {
        return {ElementKind::Face, 0, point.y < outlined.height / 2 ? outlineElement::below : outlineElement::above};
    }

    const auto gapTo = [&](std::size_t edge) {
        return distanceToEdge(onGround(point), outlined.outline[edge], outlined.outline[outlined.cornerAfter(edge)]);
    };
    std::size_t nearest = 0;
    for (std::size_t edge = 1; edge < outlined.edgeCount(); ++edge) {
        if (gapTo(edge) < gapTo(nearest)) {
            nearest = edge;
        }
    }
    return wallName(nearest);
}

} // namespace

std::optional<Vec2> dotPositionOf(const View& view, const ViewFilter& filter, const PlacedElement& element) {
    return shownPixelOf(view, filter, element.worldCentre());
}

std::vector<PlacedElement> dottedElementsOf(const Spatial& object, const View& view,
                                            std::span<const ElementKind> kinds) {
    constexpr double maxFacingCosine = 0.99;

    std::vector<PlacedElement> elements;
    for (const ElementKind kind : kinds) {
        for (ElementShape& shape : elementsOf(object, kind)) {
            PlacedElement element{&object, std::move(shape)};
            const bool facesPane = kind == ElementKind::Face && view.frustum.orthographic &&
                                   std::abs(dot(element.worldDirection(), view.forward())) >= maxFacingCosine;
            if (!facesPane && element.shape.face != innerFacet) {
                elements.push_back(std::move(element));
            }
        }
    }
    return elements;
}

std::vector<const Spatial*> elementOwnersBetween(const PaneContext& context, const Vec2& from, const Vec2& to) {
    const View view = context.view();
    const double margin = dotGrabDistance * context.pane.pixelScale;
    const auto pixelAt = [](const Vec2& position) { return glm::ivec2(floor(clamp(position, -1e6, 1e6))); };
    const glm::ivec2 low = pixelAt(min(from, to) - margin);
    const glm::ivec2 size = pixelAt(max(from, to) + margin) - low + 1;
    const PlaneSet planes(view.part({low.x, low.y, size.x, size.y}).planes());

    std::vector<const Spatial*> owners;
    for (const Geometry* geometry :
         cull(context.scene().root(), planes, context.pane.filter(context.document)).visible) {
        if (hasEditableElements(geometry->object())) {
            owners.push_back(&geometry->object());
        }
    }
    return owners;
}

std::vector<PlacedElement> elementDotsAt(const PaneContext& context, std::span<const Spatial* const> objects,
                                         std::span<const ElementKind> kinds, const Vec2& position,
                                         HiddenElements hidden) {
    const View view = context.view();
    const ViewFilter filter = context.pane.filter(context.document);
    const auto gapTo = [&](const PlacedElement& element) {
        return distance(dotPositionOf(view, filter, element).value_or(Vec2(infinity)), position);
    };

    std::vector<PlacedElement> near;
    for (const Spatial* object : objects) {
        if (showsElementsOf(filter, *object)) {
            std::ranges::copy_if(
                dottedElementsOf(*object, view, kinds), std::back_inserter(near),
                [&](const auto& each) { return gapTo(each) <= dotGrabDistance * context.pane.pixelScale; });
        }
    }
    std::ranges::stable_sort(near, {}, [&](const PlacedElement& each) {
        return std::pair(std::round(gapTo(each)), view.depthOf(each.worldCentre()));
    });

    const auto first = std::ranges::find_if(near, [&](const PlacedElement& each) {
        return hidden == HiddenElements::Count || !isCovered(context, view, filter, each);
    });
    if (first == near.end()) {
        return {};
    }
    near.erase(near.begin(), first);

    const Vec3 place = near.front().worldCentre();
    IdSet inFront;
    for (const PlacedElement& each : near) {
        if (hidden == HiddenElements::Count || distance(each.worldCentre(), place) < minThickness) {
            inFront.insert(each.object->id);
        }
    }
    std::erase_if(near, [&](const PlacedElement& each) {
        const Vec3 apart = each.worldCentre() - place;
        return !inFront.contains(each.object->id) ||
               length(view.frustum.orthographic ? cross(apart, view.forward()) : apart) > minThickness;
    });
    return near;
}

std::vector<PlacedElement> elementsBetween(const PaneContext& context, std::span<const Spatial* const> objects,
                                           ElementKind kind, const Vec2& from, const Vec2& to, HiddenElements hidden) {
    const View view = context.view();
    const ViewFilter filter = context.pane.filter(context.document);
    const auto isInside = [&](const Vec3& point) {
        const std::optional<Vec2> pixel = shownPixelOf(view, filter, point);
        return pixel && all(greaterThanEqual(*pixel, min(from, to))) && all(lessThanEqual(*pixel, max(from, to)));
    };
    const auto isTaken = [&](const PlacedElement& element) {
        if (view.frustum.orthographic) {
            return std::ranges::all_of(element.worldCorners(), isInside);
        }
        const bool isEnclosed = kind == ElementKind::Face ? isInside(element.worldCentre())
                                                          : std::ranges::all_of(element.worldCorners(), isInside);
        return isEnclosed && (hidden == HiddenElements::Count || !isCovered(context, view, filter, element));
    };

    std::vector<PlacedElement> found;
    for (const Spatial* object : objects) {
        if (!showsElementsOf(filter, *object)) {
            continue;
        }
        for (ElementShape& shape : elementsOf(*object, kind)) {
            PlacedElement element{object, std::move(shape)};
            if (element.shape.face != innerFacet && isTaken(element)) {
                found.push_back(std::move(element));
            }
        }
    }
    return found;
}

std::optional<PlacedElement> faceOf(const Scene& scene, const Hit& hit) {
    const auto* solid = dynamic_cast<const Solid*>(hit.geometry);
    if (!solid || !hasEditableElements(solid->object())) {
        return std::nullopt;
    }

    for (const Solid* cutter : cuttersIn(scene, Box::around(hit.point, Vec3(hitTolerance)))) {
        std::optional<PlacedElement> side = hasEditableElements(*cutter) ? faceThrough(*cutter, hit) : std::nullopt;
        if (side && solid->skin() && dot(side->worldDirection(), hit.normal) < -0.99) {
            return side;
        }
    }

    if (const std::optional<Outlined> outlined = Outlined::of(*solid)) {
        const Element face{outlined->object->id, outlineFaceNameOf(*outlined, *solid, hit)};
        return placeElements(scene, std::array{face}).front();
    }
    return faceThrough(*solid, hit);
}

} // namespace diorama
