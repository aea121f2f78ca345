#include "editor/viewport/appearance.h"
#include "editor/viewport/overlay_shapes.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

namespace {

std::string_view lightIcon(const Light& light) {
    switch (light.kind) {
    case LightKind::Ambient:
        return "light-ambient";
    case LightKind::Directional:
        return "light-sun";
    case LightKind::Spot:
        return "light-spot";
    case LightKind::Point:
        break;
    }
    return "light-point";
}

/// A pale version of the light's colour, at full brightness so that a dim light's icon can be read too.
Rgba lightTint(const Light& light) {
    // This keeps a black light from dividing by zero.
    constexpr double minBrightness = 1e-3;
    const Vec3 color = light.kind == LightKind::Ambient ? light.ambient : light.diffuse;
    const Vec3 brightened = color / std::max(maxComponent(color), minBrightness);
    return {mix(Vec3(1), brightened, 0.6), light.on ? 1 : 0.4};
}

void drawRangeSphere(Overlay& overlay, const Vec3& centre, double radius, const Rgba& color) {
    for (int axis = 0; axis < 3; ++axis) {
        overlay.circle(centre, unitAxis(axis) * radius, unitAxis((axis + 1) % 3) * radius, color);
    }
}

/// Draws a cone along a frame's -Z. `degrees` is the angle between its axis and its side.
void drawSpotCone(Overlay& overlay, const Affine& frame, double degrees, double sideLength, const Rgba& color) {
    const double radius = sideLength * std::sin(glm::radians(degrees));
    const Vec3 base = frame.point({0, 0, -sideLength * std::cos(glm::radians(degrees))});
    const Vec3 right = frame.linear()[0] * radius;
    const Vec3 up = frame.linear()[1] * radius;

    overlay.circle(base, right, up, color, 1.25);
    for (const Vec3& side : {right, -right, up, -up}) {
        overlay.line(frame.translation(), base + side, color, 1.25);
    }
}

/// Draws a point light's range, a spot light's cones, or a sun's rays.
void drawSelectedLight(Overlay& overlay, const PaneContext& /*context*/, const Light& light) {
    const Affine frame = light.world().rigid();
    const double unit = gizmoLengthAt(overlay, light.world().translation());

    if (light.kind == LightKind::Point && light.range) {
        drawRangeSphere(overlay, frame.translation(), *light.range, withAlpha(colors::selected, 0.8));
    } else if (light.kind == LightKind::Spot) {
        const double sideLength = light.range.value_or(2 * unit);
        drawSpotCone(overlay, frame, light.angle, sideLength, colors::selected);
        if (light.innerAngle) {
            const double innerAngle = std::min(*light.innerAngle, light.angle);
            drawSpotCone(overlay, frame, innerAngle, sideLength, withAlpha(colors::selected, 0.35));
        }
    } else if (light.kind == LightKind::Directional) {
        for (const Vec2 offset : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
            const Vec3 from = frame.point(Vec3(offset, 0) * unit / 6.0);
            const Vec3 to = from + 2 * unit * light.direction();
            overlay.fadingLine(from, colors::selected, to, withAlpha(colors::selected, 0.1), 1.5);
        }
    }
}

/// More would bury the level in lines.
constexpr std::size_t maxLightsDrawn = 32;

[[maybe_unused]] const bool lightAppearanceRegistered =
    registerAppearance<Light>(Light::staticType(), {.icon = lightIcon,
                                                    .iconInPanes = true,
                                                    .tint = lightTint,
                                                    .drawSelected = drawSelectedLight,
                                                    .maxSelectedDrawn = maxLightsDrawn});

} // namespace

} // namespace diorama
