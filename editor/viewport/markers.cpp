#include "editor/viewport/markers.h"

#include "editor/viewport/level_marks.h"
#include "editor/viewport/picking.h"
#include "engine/format/open_file.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/light.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

/// More would bury the scene in lines.
constexpr std::size_t maxOutlines = 32;

void drawSphere(Overlay& overlay, const Vec3& centre, double radius, const Rgba& color) {
    for (int axis = 0; axis < 3; ++axis) {
        overlay.circle(centre, unitAxis(axis) * radius, unitAxis((axis + 1) % 3) * radius, color);
    }
}

void drawCone(Overlay& overlay, const Affine& frame, double degrees, double length, const Rgba& color) {
    const double radius = length * std::sin(glm::radians(degrees));
    const Vec3 base = frame.point({0, 0, -length * std::cos(glm::radians(degrees))});
    const Vec3 a = frame.linear()[0] * radius;
    const Vec3 b = frame.linear()[1] * radius;
    overlay.circle(base, a, b, color, 1.25);
    for (const Vec3& side : {a, -a, b, -b}) {
        overlay.line(frame.translation(), base + side, color, 1.25);
    }
}

void drawLight(Overlay& overlay, const Light& light, double unit) {
    const Affine frame = light.world().rigid();
    if (light.kind == LightKind::Point && light.range) {
        drawSphere(overlay, frame.translation(), *light.range, withAlpha(colors::selected, 0.8));
    } else if (light.kind == LightKind::Spot) {
        drawCone(overlay, frame, light.angle, light.range.value_or(2 * unit), colors::selected);
        if (light.innerAngle) {
            drawCone(overlay, frame, std::min(*light.innerAngle, light.angle), light.range.value_or(2 * unit),
                     withAlpha(colors::selected, 0.35));
        }
    } else if (light.kind == LightKind::Directional) {
        for (const Vec2 offset : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
            const Vec3 from = frame.point(Vec3(offset, 0) * unit / 6.0);
            overlay.fadingLine(from, colors::selected, from + 2 * unit * light.direction(),
                               withAlpha(colors::selected, 0.1), 1.5);
        }
    }
}

void drawFrustum(Overlay& overlay, const Camera& camera, double unit) {
    const View view = camera.view({0, 0, 1600, 900});
    const auto at = [&](const Vec2& fraction, double depth) {
        return view.frame.point(view.frustum.pointAt(fraction, depth));
    };
    const double shown = std::min(view.frustum.near + 1.2 * unit, view.frustum.far);
    for (const auto& [far, alpha] : {std::pair(view.frustum.far, 0.25), std::pair(shown, 1.0)}) {
        overlay.edges(frustumCorners(view, far), withAlpha(colors::selected, alpha), 1.25);
    }
    // A roof marks the top of the picture.
    overlay.line(at({0.35, 0}, shown), at({0.5, -0.2}, shown), colors::selected, 1.25);
    overlay.line(at({0.65, 0}, shown), at({0.5, -0.2}, shown), colors::selected, 1.25);
}

Rgba tintOf(const Spatial& spatial) {
    const Light* light = spatial.asLight();
    if (const auto* marker = dynamic_cast<const Marker*>(&spatial)) {
        return {marker->color, 1};
    }
    if (!light) {
        return colors::plain;
    }
    const Vec3 color = light->kind == LightKind::Ambient ? light->ambient : light->diffuse;
    return {mix(Vec3(1), color / std::max(maxComponent(color), 1e-3), 0.6), light->on ? 1 : 0.4};
}

} // namespace

std::array<Vec3, 8> frustumCorners(const View& view, double far) {
    std::array<Vec3, 8> corners{};
    for (unsigned i = 0; i < 8; ++i) {
        corners[i] =
            view.frame.point(view.frustum.pointAt(Vec2(i & 1U, (i >> 1U) & 1U), i < 4 ? view.frustum.near : far));
    }
    return corners;
}

void drawVolumes(Overlay& overlay, const PaneContext& context, bool selected) {
    const ViewFilter filter = context.pane.filter(context.document);
    for (const Spatial* volume : context.scene().volumes()) {
        if (!filter.shows(*volume) || context.document.selection().contains(volume->id) != selected) {
            continue;
        }
        if (const auto* portal = dynamic_cast<const Portal*>(volume)) {
            const Rgba color = selected ? colors::selected : (portal->open ? colors::axes[1] : colors::cut);
            const std::array<Vec3, 4> corners = portal->corners();
            for (std::size_t i = 0; i < 4; ++i) {
                overlay.line(corners[i], corners[(i + 1) % 4], color, 1.5);
                if (!portal->open) {
                    overlay.line(corners[i], portal->world().translation(), color);
                }
            }
        } else {
            overlay.edges(static_cast<const Cell*>(volume)->box(), volume->world(),
                          selected ? colors::selected : withAlpha(colors::accent, 0.8), 1.25);
        }
    }
}

std::string_view iconNameOf(const Object& object) {
    if (const auto* light = dynamic_cast<const Light*>(&object)) {
        return std::array{"light-ambient", "light-sun", "light-point",
                          "light-spot"}[static_cast<std::size_t>(light->kind)];
    }
    if (const auto* marker = dynamic_cast<const Marker*>(&object);
        marker && (marker->role != MarkerRole::Plain || !marker->icon.empty())) {
        return marker->icon.empty() ? "figure" : std::string_view(marker->icon);
    }
    if (const auto* prefab = dynamic_cast<const Prefab*>(&object); prefab && !isSceneFile(prefab->file)) {
        return "model";
    }
    return object.type().name;
}

void drawLightsAndCameras(Overlay& overlay, const PaneContext& context) {
    const Selection& selection = context.document.selection();
    const ViewFilter filter = context.pane.filter(context.document);
    std::size_t outlines = 0;
    const auto outline = [&](const Spatial* spatial) {
        if (selection.contains(spatial->id) && spatial->id != context.pane.sceneCamera && filter.shows(*spatial) &&
            ++outlines <= maxOutlines) {
            const double unit =
                80 * overlay.pixelScale() * std::abs(overlay.view().pixelSizeAt(spatial->world().translation()));
            spatial->asLight() ? drawLight(overlay, *spatial->asLight(), unit)
                               : drawFrustum(overlay, *spatial->asCamera(), unit);
        }
    };
    std::ranges::for_each(context.scene().lights(), outline);
    std::ranges::for_each(context.scene().cameras(), outline);
    drawVolumes(overlay, context, true);
    drawLevelMarks(overlay, context);
    for (const Icon& icon : iconsIn(context)) {
        const Rgba color = isInSelection(context.document, *icon.spatial) ? colors::selected : tintOf(*icon.spatial);
        if (icon.isDot) {
            overlay.screenDisc(icon.position, 1, withAlpha(color, 0.7));
        } else {
            overlay.screenDisc(icon.position, 10, colors::shadow);
            overlay.label({.position = icon.position,
                           .text = std::string(iconNameOf(*icon.spatial)),
                           .color = color,
                           .icon = true});
        }
    }
}

void drawEye(Overlay& overlay, const View& other) {
    const View& view = overlay.view();
    const Vec2 eye = view.project(other.eye());
    const Vec2 ahead(dot(other.forward(), view.right()), -dot(other.forward(), view.up()));
    if (!view.viewport.contains(eye)) {
        return;
    }
    const Vec2 along = 34 * overlay.pixelScale() * ahead;
    const Vec2 across = 0.5 * Vec2(-along.y, along.x);
    const std::array wedge{eye, eye + along + across, eye + along - across};
    overlay.screenFill(wedge, withAlpha(colors::accent, 0.25));
    overlay.screenLoop(wedge, withAlpha(colors::accent, 0.7));
    overlay.screenDisc(eye, 4, colors::accent);
}

} // namespace diorama
