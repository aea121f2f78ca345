#include "editor/viewport/appearance.h"
#include "editor/viewport/overlay_shapes.h"
#include "engine/scene/nodes/camera.h"

namespace diorama {

namespace {

/// Draws the whole frustum faintly, and its first stretch in full.
void drawSelectedCamera(Overlay& overlay, const PaneContext& /*context*/, const Camera& camera) {
    constexpr double lineWidth = 1.25;
    const View view = camera.view({0, 0, 1600, 900});
    const double unit = gizmoLengthAt(overlay, camera.world().translation());
    const double shortDepth = std::min(view.frustum.near + 1.2 * unit, view.frustum.far);

    overlay.edges(frustumCorners(view, view.frustum.far), withAlpha(colors::selected, 0.25), lineWidth);
    overlay.edges(frustumCorners(view, shortDepth), colors::selected, lineWidth);

    // A roof marks the top of the picture.
    const auto at = [&](const Vec2& fraction) { return view.frame.point(view.frustum.pointAt(fraction, shortDepth)); };
    overlay.line(at({0.35, 0}), at({0.5, -0.2}), colors::selected, lineWidth);
    overlay.line(at({0.65, 0}), at({0.5, -0.2}), colors::selected, lineWidth);
}

/// More would bury the level in lines.
constexpr std::size_t maxCamerasDrawn = 32;

[[maybe_unused]] const bool cameraAppearanceRegistered = registerAppearance<Camera>(
    Camera::staticType(),
    {.iconInPanes = true, .drawSelected = drawSelectedCamera, .maxSelectedDrawn = maxCamerasDrawn});

} // namespace

} // namespace diorama
