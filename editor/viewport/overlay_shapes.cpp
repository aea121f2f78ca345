#include "editor/viewport/overlay_shapes.h"

#include "editor/viewport/colors.h"

namespace diorama {

double gizmoLengthAt(const Overlay& overlay, const Vec3& point) {
    constexpr double logicalPixels = 80;
    return logicalPixels * overlay.pixelScale() * std::abs(overlay.view().pixelSizeAt(point));
}

void drawArrow(Overlay& overlay, const Vec3& from, const Vec3& to, const Rgba& color, double headAt) {
    constexpr double lineWidth = 1.5;
    constexpr double headPixels = 11;
    overlay.line(from, to, color, lineWidth);

    // The head faces the eye, and has the same size at any distance.
    const View& view = overlay.view();
    const Vec3 tip = mix(from, to, headAt);
    const Vec3 direction = normalizeOr(to - from, Vec3(0));
    const Vec3 along = direction * headPixels * overlay.pixelScale() * std::abs(view.pixelSizeAt(tip));
    const Vec3 across = cross(along, view.directionTo(tip)) / 2.2;
    overlay.line(tip, tip - along + across, color, lineWidth);
    overlay.line(tip, tip - along - across, color, lineWidth);
}

void drawEye(Overlay& overlay, const View& other) {
    constexpr double wedgePixels = 34;
    const View& view = overlay.view();
    const Vec2 eye = view.project(other.eye());
    if (!view.viewport.contains(eye)) {
        return;
    }

    // Pixels count downwards, so the vertical part changes its sign.
    const Vec2 ahead(dot(other.forward(), view.right()), -dot(other.forward(), view.up()));
    const Vec2 along = wedgePixels * overlay.pixelScale() * ahead;
    const Vec2 across = 0.5 * Vec2(-along.y, along.x);
    const std::array wedge{eye, eye + along + across, eye + along - across};

    overlay.screenFill(wedge, withAlpha(colors::accent, 0.25));
    overlay.screenLoop(wedge, withAlpha(colors::accent, 0.7));
    overlay.screenDisc(eye, 4, colors::accent);
}

std::array<Vec3, 8> frustumCorners(const View& view, double far) {
    std::array<Vec3, 8> corners{};
    for (unsigned i = 0; i < 8; ++i) {
        const Vec2 fraction(i & 1U, (i >> 1U) & 1U);
        const double depth = i < 4 ? view.frustum.near : far;
        corners[i] = view.frame.point(view.frustum.pointAt(fraction, depth));
    }
    return corners;
}

} // namespace diorama
