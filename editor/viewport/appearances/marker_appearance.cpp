#include "editor/viewport/appearance.h"
#include "editor/viewport/overlay_shapes.h"
#include "editor/viewport/picking.h"
#include "engine/render/drawing/plan_features.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

namespace {

constexpr Rgba triggerColor{1, 0.78, 0.25, 0.9};
constexpr Rgba pathColor{0.35, 0.9, 0.85, 1};

Rgba lineColorOf(const PaneContext& context, const Spatial& spatial, const Rgba& unselected) {
    return isInSelection(context.document, spatial) ? colors::selected : unselected;
}

std::string_view markerIcon(const Marker& marker) {
    if (!marker.icon.empty()) {
        return marker.icon;
    }
    return marker.role == MarkerRole::Plain ? "marker" : "figure";
}

Rgba markerTint(const Marker& marker) {
    return {marker.color, 1};
}

/// Draws a stick figure of the player's height that faces the eye, and the player's radius around its feet.
void drawFigure(Overlay& overlay, const Vec3& feet, const PlayerMetrics& player, const Rgba& color) {
    const Vec3 side = normalizeOr(cross(overlay.view().directionTo(feet), Vec3(0, 1, 0)), overlay.view().right());
    // Both coordinates are fractions of the player's height.
    const auto at = [&](double x, double y) { return feet + (side * x + Vec3(0, y, 0)) * player.height; };

    const Vec3 head = at(0, 0.93);
    const Vec3 neck = at(0, 0.86);
    const Vec3 hips = at(0, 0.5);
    overlay.circle(head, side * 0.055 * player.height, Vec3(0, 0.07 * player.height, 0), color, 2);
    overlay.line(neck, hips, color, 2);

    for (const double sign : {-1.0, 1.0}) {
        const Vec3 shoulder = at(0.11 * sign, 0.8);
        const Vec3 hand = at(0.14 * sign, 0.46);
        const Vec3 foot = at(0.08 * sign, 0);
        overlay.line(at(0, 0.82), shoulder, color, 2);
        overlay.line(shoulder, hand, color, 2);
        overlay.line(hips, foot, color, 2);
    }

    overlay.circle(feet, {player.radius, 0, 0}, {0, 0, player.radius}, color);
}

void drawMarker(Overlay& overlay, const PaneContext& context, const Marker& marker) {
    const Affine frame = marker.world().rigid();

    // White would not show on the pale fills of a drawing.
    const float shade = context.pane.display.mode == DisplayMode::Drawing ? 0.3F : 1;
    const Rgba color = lineColorOf(context, marker, markerTint(marker) * Rgba(shade, shade, shade, 1));

    // In metres. It is the usual size of a point entity in a map.
    constexpr double boxSide = 0.5;
    constexpr double minBoxPixels = 6;
    const bool hasClass = !classOf(marker).empty();
    const bool isLarge =
        boxSide > minBoxPixels * overlay.pixelScale() * std::abs(overlay.view().pixelSizeAt(frame.translation()));

    if (marker.role != MarkerRole::Plain) {
        drawFigure(overlay, frame.translation(), context.scene().root().player, color);
    } else if (hasClass && isLarge) {
        overlay.edges(Box::around(Vec3(0), Vec3(boxSide / 2)), frame, color);
    }

    // The arrow is lifted off the floor that the marker stands on, which would hide it.
    if (marker.role == MarkerRole::PlayerStart || (hasClass && isLarge) || isInSelection(context.document, marker)) {
        const Vec3 lift(0, 0.03, 0);
        drawArrow(overlay, frame.translation() + lift, frame.point({0, 0, -1}) + lift, color, /*headAt=*/1);
    }
}

void drawTrigger(Overlay& overlay, const PaneContext& context, const Trigger& trigger) {
    const Box box = Box::around(Vec3(0), trigger.size / 2.0);
    overlay.edges(box, trigger.world(), lineColorOf(context, trigger, triggerColor), 1.25);
}

void drawPath(Overlay& overlay, const PaneContext& context, const PathNode& path) {
    const Rgba color = lineColorOf(context, path, pathColor);
    const std::vector<Vec3> points = path.points();
    for (std::size_t i = 1; i < points.size(); ++i) {
        drawArrow(overlay, points[i - 1], points[i], color, /*headAt=*/0.6);
    }
}

QString noteCaption(const Note& note) {
    return toQString(note.text);
}

[[maybe_unused]] const bool markerAppearanceRegistered =
    registerAppearance<Marker>(Marker::staticType(), {.icon = markerIcon,
                                                      .iconInPanes = true,
                                                      .tint = markerTint,
                                                      .drawSelected = drawMarker,
                                                      .drawUnselected = drawMarker});

[[maybe_unused]] const bool triggerAppearanceRegistered =
    registerAppearance<Trigger>(Trigger::staticType(), {.iconInPanes = true, .drawAlways = drawTrigger});

[[maybe_unused]] const bool pathAppearanceRegistered =
    registerAppearance<PathNode>(PathNode::staticType(), {.iconInPanes = true, .drawAlways = drawPath});

[[maybe_unused]] const bool noteAppearanceRegistered =
    registerAppearance<Note>(Note::staticType(), {.iconInPanes = true, .caption = noteCaption});

} // namespace

} // namespace diorama
