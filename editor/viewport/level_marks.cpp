#include "editor/viewport/level_marks.h"

#include "editor/operations/placement.h"
#include "editor/viewport/picking.h"
#include "engine/scene/links.h"

namespace diorama {

namespace {

constexpr Rgba triggerColor{1, 0.78, 0.25, 0.9};
constexpr Rgba pathColor{0.35, 0.9, 0.85, 1};
constexpr Rgba linkColor{0.85, 0.55, 1, 1};

void drawArrow(Overlay& overlay, const Vec3& from, const Vec3& to, const Rgba& color, double at) {
    overlay.line(from, to, color, 1.5);
    const Vec3 tip = mix(from, to, at);
    const View& view = overlay.view();
    const Vec3 along = normalizeOr(to - from, Vec3(0)) * 11.0 * overlay.pixelScale() * std::abs(view.pixelSizeAt(tip));
    const Vec3 across = cross(along, view.directionTo(tip)) / 2.2;
    overlay.line(tip, tip - along + across, color, 1.5);
    overlay.line(tip, tip - along - across, color, 1.5);
}

/// A person of the player's height, turned to the eye, in the player's circle.
void drawFigure(Overlay& overlay, const Affine& frame, const PlayerMetrics& player, const Rgba& color) {
    const Vec3& feet = frame.translation();
    const Vec3 side = normalizeOr(cross(overlay.view().directionTo(feet), Vec3(0, 1, 0)), overlay.view().right());
    const auto at = [&](double x, double y) { return feet + (side * x + Vec3(0, y, 0)) * player.height; };
    overlay.circle(at(0, 0.93), side * 0.055 * player.height, Vec3(0, 0.07 * player.height, 0), color, 2);
    overlay.line(at(0, 0.86), at(0, 0.5), color, 2);
    for (const double x : {-1.0, 1.0}) {
        overlay.line(at(0, 0.82), at(0.11 * x, 0.8), color, 2);
        overlay.line(at(0.11 * x, 0.8), at(0.14 * x, 0.46), color, 2);
        overlay.line(at(0, 0.5), at(0.08 * x, 0), color, 2);
    }
    overlay.circle(feet, {player.radius, 0, 0}, {0, 0, player.radius}, color);
}

void drawMarker(Overlay& overlay, const PaneContext& context, const Spatial& spatial) {
    const bool selected = isInSelection(context.document, spatial);
    const auto ink = [selected](const Rgba& own) { return selected ? colors::selected : own; };
    const Affine frame = spatial.world().rigid();
    if (const auto* marker = dynamic_cast<const Marker*>(&spatial)) {
        if (marker->role != MarkerRole::Plain) {
            drawFigure(overlay, frame, context.scene().root().player, ink({marker->color, 1}));
        }
        if (selected || marker->role == MarkerRole::PlayerStart) {
            drawArrow(overlay, frame.translation(), frame.point({0, 0, -1}), ink({marker->color, 1}), 1);
        }
    } else if (const auto* trigger = dynamic_cast<const Trigger*>(&spatial)) {
        overlay.edges(Box::around(Vec3(0), trigger->size / 2.0), spatial.world(), ink(triggerColor), 1.25);
    } else if (const auto* path = dynamic_cast<const PathNode*>(&spatial)) {
        const std::vector<Vec3> points = path->points();
        for (std::size_t i = 1; i < points.size(); ++i) {
            drawArrow(overlay, points[i - 1], points[i], ink(pathColor), 0.6);
        }
    }
}

} // namespace

void drawLevelMarks(Overlay& overlay, const PaneContext& context) {
    if (!context.pane.icons) {
        return;
    }
    const ViewFilter filter = context.pane.filter(context.document);
    const auto shows = [&](const Spatial* spatial) {
        return spatial && filter.shows(*spatial) && filter.keeps(spatial->world().translation());
    };
    for (const Spatial* marker : context.scene().markers()) {
        if (shows(marker)) {
            drawMarker(overlay, context, *marker);
        }
    }
    for (const Spatial* from : context.scene().linkers()) {
        for (const auto& [name, value] : from->properties->as<Record>()) {
            const Id* target = linkIn(value);
            if (const auto* to = target && *target ? context.scene().find<Spatial>(*target) : nullptr;
                shows(from) && shows(to)) {
                drawArrow(overlay, extentOf(*from).centre(), extentOf(*to).centre(), linkColor, 0.85);
            }
        }
    }
    for (const Icon& icon : iconsIn(context)) {
        if (const auto* note = dynamic_cast<const Note*>(icon.spatial); note && !note->text.empty()) {
            overlay.label({icon.position + Vec2(14 * overlay.pixelScale(), 0),
                           toQString(note->text).left(400).toStdString(),
                           colors::lit,
                           {0, 0.5},
                           true});
        }
    }
}

void addWalkableArea(DrawList& list, const WalkableArea& reach) {
    constexpr std::array<Vec4, 4> tints{
        {{0.1, 0.85, 0.45, 0.38}, {0.8, 0.3, 1, 0.85}, {1, 0.2, 0.2, 0.85}, {1, 0.65, 0.1, 0.85}}};
    std::array<MeshArrays, tints.size()> meshes;
    for (const auto& [kind, corner, size] : reach) {
        const double lift = kind == FloorKind::Reachable ? 0.02 : 0.04;
        for (const Vec2 at : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 1), Vec2(0, 0), Vec2(1, 1), Vec2(1, 0)}) {
            meshes[static_cast<std::size_t>(kind)].positions.emplace_back(
                list.view.toCamera(corner + Vec3(at.x * size.x, lift, at.y * size.y)));
        }
    }
    for (std::size_t kind = 0; kind < tints.size(); ++kind) {
        DrawState drawState = plainDrawState(tints[kind]);
        drawState.state<AlphaState>().blend = true;
        drawState.state<DepthState>().write = false;
        drawState.hasDepthBias = true;
        list.add(std::move(meshes[kind]), std::move(drawState), false);
    }
}

} // namespace diorama
