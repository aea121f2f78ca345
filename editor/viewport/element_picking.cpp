#include "editor/viewport/element_picking.h"

#include "editor/operations/brush_edits.h"

namespace diorama {

namespace {

/// In logical pixels.
constexpr double dotGrabDistance = 9;
/// More would bury the level in dots.
constexpr std::size_t maxSolidsWithDots = 64;

/// Those of one piece, which are the ones that can be reshaped.
std::vector<const Solid*> solidsWithDots(const Document& document) {
    std::vector<const Solid*> solids;
    for (const Solid* solid : selectedSolids(document)) {
        if (solids.size() < maxSolidsWithDots && shapeOf(*solid)) {
            solids.push_back(solid);
        }
    }
    return solids;
}

std::optional<Vec2> dotPositionOf(const View& view, const PlacedElement& element) {
    const Vec3 centre = element.worldCentre();
    return view.frustum.orthographic ? Vec2(view.project(centre)) : view.pixelOf(centre);
}

void drawElementDot(Overlay& overlay, const PlacedElement& element, const Rgba& color, double extraRadius) {
    if (const std::optional<Vec2> position = dotPositionOf(overlay.view(), element)) {
        const double radius = (element.shape.name.kind == ElementKind::Edge ? 2.5 : 4) + extraRadius;
        overlay.screenDisc(*position, radius + 1, colors::shadow);
        overlay.screenDisc(*position, radius, color);
    }
}

void drawElementOutline(Overlay& overlay, const PlacedElement& element, const Rgba& color, double width) {
    const std::vector<Vec3> corners = element.worldCorners();
    const std::size_t lines = corners.size() > 2 ? corners.size() : corners.size() - 1;
    for (std::size_t i = 0; i < lines; ++i) {
        overlay.line(corners[i], corners[(i + 1) % corners.size()], color, width);
    }
}

} // namespace

std::vector<PlacedElement> offeredElements(const PaneContext& context, std::span<const ElementKind> kinds) {
    const View view = context.view();
    std::vector<PlacedElement> offered;
    for (const Solid* solid : solidsWithDots(context.document)) {
        for (const ElementKind kind : kinds) {
            for (ElementShape& shape : elementsOf(*solid, kind)) {
                offered.push_back({solid, std::move(shape)});
            }
        }
    }

    std::erase_if(offered, [&](const PlacedElement& element) {
        return view.frustum.orthographic && element.shape.name.kind == ElementKind::Face &&
               std::abs(dot(element.worldDirection(), view.forward())) >= 0.99;
    });
    return offered;
}

std::vector<PlacedElement> elementDotsAt(const PaneContext& context, std::span<const ElementKind> kinds,
                                         const Vec2& position) {
    const View view = context.view();
    const auto gapTo = [&](const PlacedElement& element) {
        return distance(dotPositionOf(view, element).value_or(Vec2(infinity)), position);
    };

    std::vector<PlacedElement> near = offeredElements(context, kinds);
    std::erase_if(near,
                  [&](const PlacedElement& each) { return gapTo(each) > dotGrabDistance * context.pane.pixelScale; });
    if (near.empty()) {
        return near;
    }

    std::ranges::stable_sort(near, {}, [&](const PlacedElement& each) {
        return std::pair(std::round(gapTo(each)), view.depthOf(each.worldCentre()));
    });
    std::erase_if(near, [&, first = near.front().worldCentre()](const PlacedElement& each) {
        const Vec3 apart = each.worldCentre() - first;
        return length(view.frustum.orthographic ? cross(apart, view.forward()) : apart) > weldDistance;
    });
    return near;
}

std::optional<PlacedElement> faceOf(const Hit& hit) {
    const auto* solid = dynamic_cast<const Solid*>(hit.geometry);
    if (!solid || !isEditable(*solid)) {
        return std::nullopt;
    }

    const Vec3 normal = solid->world().inverse().normal(hit.normal);
    const auto likeness = [&](const ElementShape& face) { return dot(face.name.direction, normal); };
    return PlacedElement{solid, std::ranges::max(elementsOf(*solid, ElementKind::Face), {}, likeness)};
}

void drawElements(Overlay& overlay, const PaneContext& context, std::span<const ElementKind> kinds,
                  const std::optional<Vec2>& hover) {
    const Selection& selection = context.document.selection();
    for (const PlacedElement& edge : offeredElements(context, std::array{ElementKind::Edge})) {
        drawElementOutline(overlay, edge, withAlpha(colors::selected, 0.55), 1);
    }
    for (const PlacedElement& element : placeElements(context.scene(), selection.elements())) {
        drawElementOutline(overlay, element, colors::lit, 2.5);
    }

    for (const PlacedElement& element : offeredElements(context, kinds)) {
        drawElementDot(overlay, element, selection.contains(element.element()) ? colors::selected : colors::plain, 0);
    }
    if (hover) {
        for (const PlacedElement& element : elementDotsAt(context, kinds, *hover)) {
            drawElementDot(overlay, element, colors::lit, 1.5);
        }
    }
}

} // namespace diorama
