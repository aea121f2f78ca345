#include "editor/viewport/element_overlay.h"

#include "editor/operations/elements/element_edit.h"
#include "editor/operations/texturing/textured_face.h"
#include "editor/viewport/element_picking.h"
#include "engine/geometry/solids/outlined.h"
#include "engine/geometry/solids/polygon.h"

namespace diorama {

namespace {

/// What a pane shows of a convex polygon in the world.
Polygon3 shownPartOf(Polygon3 polygon, const View& view, const ViewFilter& filter) {
    // The near and far planes are fitted to the level. Only a perspective divide needs the near one.
    const std::array<Plane, 6> planes = view.planes();
    const std::span<const Plane> sides(planes.data(), view.frustum.orthographic ? 4 : 5);
    for (const std::span<const Plane> group : {sides, std::span<const Plane>(filter.section)}) {
        for (const Plane& plane : group) {
            polygon = partBehind(polygon, Vec4(-plane.normal, plane.offset), weldDistance);
        }
    }
    return polygon;
}

/// A face in convex parts, in the world. Only the top and the bottom of an outline may have several.
std::vector<Polygon3> convexPartsOfFace(const PlacedElement& face) {
    const std::optional<Outlined> outlined = Outlined::of(*face.object);
    if (!outlined || face.shape.name.direction == outlineElement::upright) {
        return {face.worldCorners()};
    }

    std::vector<Polygon3> parts;
    if (outlined->isClosed && checkOutline(outlined->outline)) {
        for (const ConvexPart& part : convexPartsOf(outlined->outline)) {
            Polygon3& corners = parts.emplace_back();
            for (const Vec2& corner : part.corners) {
                corners.push_back(face.object->world().point(atHeight(corner, face.shape.corners.front().y)));
            }
        }
    }
    return parts;
}

void tintFace(Overlay& overlay, const ViewFilter& filter, const PlacedElement& face, const Rgba& color) {
    for (Polygon3& part : convexPartsOfFace(face)) {
        std::vector<Vec2> pixels;
        for (const Vec3& corner : shownPartOf(std::move(part), overlay.view(), filter)) {
            pixels.emplace_back(overlay.view().project(corner));
        }
        overlay.screenFill(pixels, color);
    }
}

void outlineElementShape(Overlay& overlay, const ViewFilter& filter, const PlacedElement& element, const Rgba& color,
                         double width) {
    const std::vector<Vec3> corners = element.worldCorners();
    const std::size_t lines = corners.size() > 2 ? corners.size() : corners.size() - 1;
    for (std::size_t i = 0; i < lines; ++i) {
        // A segment is clipped as a polygon that goes there and back.
        const Polygon3 shown = shownPartOf({corners[i], corners[(i + 1) % corners.size()]}, overlay.view(), filter);
        for (std::size_t end = 1; end < shown.size(); ++end) {
            overlay.line(shown[end - 1], shown[end], color, width);
        }
    }
}

void drawElementDot(Overlay& overlay, const ViewFilter& filter, const PlacedElement& element, const Rgba& color,
                    double extraRadius) {
    if (const std::optional<Vec2> position = dotPositionOf(overlay.view(), filter, element)) {
        const double radius = (element.shape.name.kind == ElementKind::Edge ? 2.5 : 4) + extraRadius;
        overlay.screenDisc(*position, radius + 1, colors::shadow);
        overlay.screenDisc(*position, radius, color);
    }
}

/// The element of a wall lies in its middle, but one side of it is marked where that side is.
void outlineSide(Overlay& overlay, const Scene& scene, const Element& side) {
    for (const TexturedFace& face : texturedFacesFor(scene, {&side, 1})) {
        for (const std::vector<Vec3>& polygon : face.mapping().polygons) {
            for (std::size_t i = 0; i < polygon.size(); ++i) {
                overlay.line(polygon[i], polygon[(i + 1) % polygon.size()], colors::accent, 3);
            }
        }
    }
}

} // namespace

void drawSelectedElements(Overlay& overlay, const PaneContext& context) {
    const ViewFilter filter = context.pane.filter(context.document);
    for (const PlacedElement& element : placeElements(context.scene(), context.document.selection().elements())) {
        if (!filter.shows(*element.object)) {
            continue;
        }

        if (element.side != WallSide::Both) {
            outlineSide(overlay, context.scene(), element.element());
        } else if (element.shape.name.kind == ElementKind::Face) {
            tintFace(overlay, filter, element, withAlpha(colors::accent, 0.45));
            outlineElementShape(overlay, filter, element, colors::accent, 2);
        } else {
            outlineElementShape(overlay, filter, element, colors::accent, 3);
            drawElementDot(overlay, filter, element, colors::accent, 1);
        }
    }
}

void drawElementDots(Overlay& overlay, const PaneContext& context, std::span<const Spatial* const> objects,
                     std::span<const ElementKind> kinds) {
    // In logical pixels. The dots of a smaller object would run together.
    constexpr double minObjectSize = 24;
    // More would bury the level in dots. The others can be picked all the same.
    constexpr std::size_t maxObjects = 100;

    struct Shown {
        const Spatial* object = nullptr;
        double pixels = 0;
    };
    const View& view = overlay.view();
    const ViewFilter filter = context.pane.filter(context.document);
    const PlaneSet planes(view.planes());
    std::vector<Shown> shown;
    for (const Spatial* object : objects) {
        // A cutter has no bound, and always shows its dots.
        const Box box = object->worldBound().box();
        if (box.isEmpty()) {
            shown.push_back({object, infinity});
        } else if (planes.test(box, planes.all())) {
            shown.push_back({object, maxComponent(box.size()) / std::abs(view.pixelSizeAt(box.centre()))});
        }
    }
    std::erase_if(shown, [&](const Shown& each) {
        return each.pixels < minObjectSize * overlay.pixelScale() || !showsElementsOf(filter, *each.object);
    });
    std::ranges::stable_sort(shown, std::greater(), &Shown::pixels);
    shown.resize(std::min(shown.size(), maxObjects));

    for (const Shown& each : shown) {
        for (const PlacedElement& edge : dottedElementsOf(*each.object, view, std::array{ElementKind::Edge})) {
            outlineElementShape(overlay, filter, edge, withAlpha(colors::selected, 0.55), 1);
        }
    }
    for (const Shown& each : shown) {
        for (const PlacedElement& element : dottedElementsOf(*each.object, view, kinds)) {
            const bool isSelected = context.document.selection().contains(element.element());
            drawElementDot(overlay, filter, element, isSelected ? colors::accent : colors::plain, 0);
        }
    }
}

void drawHoveredElements(Overlay& overlay, const PaneContext& context, std::span<const PlacedElement> elements) {
    const ViewFilter filter = context.pane.filter(context.document);
    for (const PlacedElement& element : elements) {
        outlineElementShape(overlay, filter, element, colors::lit, 2);
        if (element.shape.name.kind != ElementKind::Face) {
            drawElementDot(overlay, filter, element, colors::lit, 1.5);
        }
    }
}

} // namespace diorama
