#include "editor/tools/drag_geometry.h"

namespace diorama {

namespace {

// These are sines of angles to the line of sight. Below them, a pixel would stand for too great a distance.
constexpr double minRaySlope = 0.03;
constexpr double minPlaneSlope = 0.08;
constexpr double minDirectionSlope = 0.15;
constexpr double minAxisSlope = 0.2;
constexpr double minRingSlope = 0.25;

// These are in logical pixels.
constexpr double degreesPerPixel = 0.75;
constexpr double minScalingLever = 20;
constexpr double pixelsPerDoubling = 120;

} // namespace

DragGeometry::DragGeometry(const View& view, double pixelScale, const Affine& frame, const Vec2& start)
    : m_view(view), m_pixelScale(pixelScale), m_frame(frame), m_grabbed(frame.translation()), m_start(start),
      m_pivotPixel(view.frustum.orthographic ? Vec2(view.project(m_grabbed)) : view.pixelOf(m_grabbed).value_or(start)),
      m_tracked(start) {}

Vec3 DragGeometry::inPicturePlane(const Vec2& position) const {
    const Vec2 pixels = position - m_start;
    return (m_view.right() * pixels.x - m_view.up() * pixels.y) * std::abs(m_view.pixelSizeAt(m_grabbed));
}

std::optional<Vec3> DragGeometry::onPlane(const Vec3& normal, const Vec2& position) const {
    const Ray ray = m_view.rayThrough(position);
    const std::optional<double> t = Plane::through(m_grabbed, normal).intersect(ray);
    if (!t || std::abs(dot(ray.direction, normal)) < minRaySlope || (*t < 0 && !m_view.frustum.orthographic)) {
        return std::nullopt;
    }
    return ray.at(*t);
}

Vec2 DragGeometry::onScreen(const Vec3& direction) const {
    const Vec3 across = direction - m_view.directionTo(m_grabbed) * dot(direction, m_view.directionTo(m_grabbed));
    const Vec2 flat(dot(across, m_view.right()), -dot(across, m_view.up()));
    return length(flat) > minDirectionSlope ? normalize(flat) : Vec2(0, -1);
}

Vec3 DragGeometry::constrained(const Handle& handle, const Vec3& offset) const {
    const Vec3 axis = m_frame.linear()[handle.axis];
    const Vec3 along = axis * dot(offset, axis);
    if (handle.kind == HandleKind::Axis) {
        return along;
    }
    if (handle.kind == HandleKind::Plane) {
        return offset - along;
    }
    return offset;
}

std::optional<Vec3> DragGeometry::offset(const Handle& handle, const Vec2& position) const {
    const Vec3 axis = m_frame.linear()[handle.axis];
    const Vec3 sight = m_view.directionTo(m_grabbed);
    const Vec3 across = sight - axis * dot(sight, axis);
    if (handle.kind == HandleKind::Screen) {
        return inPicturePlane(position);
    }
    if (handle.kind == HandleKind::Axis && length(across) < minAxisSlope) {
        return axis * dot(position - m_start, onScreen(axis)) * std::abs(m_view.pixelSizeAt(m_grabbed));
    }

    // An axis is followed in the plane through it that faces the eye best.
    const Vec3 normal = handle.kind == HandleKind::Plane ? axis : normalize(across);
    const std::optional<Vec3> from = onPlane(normal, m_start);
    if (!from || std::abs(dot(normal, sight)) < minPlaneSlope) {
        return constrained(handle, inPicturePlane(position));
    }

    const std::optional<Vec3> to = onPlane(normal, position);
    return to ? std::optional(constrained(handle, *to - *from)) : std::nullopt;
}

void DragGeometry::track(const Vec2& position) {
    const Vec2 from = m_tracked - m_pivotPixel;
    const Vec2 to = position - m_pivotPixel;
    if (to == Vec2(0)) {
        return;
    }

    if (from != Vec2(0)) {
        m_sweptDegrees += glm::degrees(std::atan2(from.y * to.x - from.x * to.y, dot(from, to)));
    }
    m_tracked = position;
}

Vec3 DragGeometry::rotationAxis(const Handle& handle) const {
    return handle.kind == HandleKind::Screen ? -m_view.forward() : m_frame.linear()[handle.axis];
}

double DragGeometry::degrees(const Handle& handle, const Vec2& position) const {
    const Vec3 toEye = -m_view.directionTo(m_frame.translation());
    const double facing = dot(rotationAxis(handle), toEye);
    if (std::abs(facing) > minRingSlope) {
        return facing > 0 ? m_sweptDegrees : -m_sweptDegrees;
    }

    // A ring seen edge-on is rolled like a wheel, by its near side.
    return degreesPerPixel * dot(position - m_start, onScreen(cross(rotationAxis(handle), toEye))) / m_pixelScale;
}

double DragGeometry::factor(const Handle& handle, const Vec2& position) const {
    const Vec2 from = m_start - m_pivotPixel;
    const Vec2 along =
        handle.kind == HandleKind::Axis ? onScreen(m_frame.linear()[handle.axis]) : from / std::max(length(from), 1.0);
    if (std::abs(dot(from, along)) > minScalingLever * m_pixelScale) {
        return dot(position - m_pivotPixel, along) / dot(from, along);
    }

    // So near the pivot a ratio would be wild: right or up grows, and left or down shrinks.
    return std::exp2(dot(position - m_start, Vec2(1, -1)) / (pixelsPerDoubling * m_pixelScale));
}

} // namespace diorama
