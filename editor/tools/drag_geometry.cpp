#include "editor/tools/drag_geometry.h"

namespace diorama {

DragGeometry::DragGeometry(const View& view, double pixelScale, const Affine& frame, const Vec2& start)
    : m_view(view), m_pixelScale(pixelScale), m_frame(frame), m_grabbed(frame.translation()), m_start(start),
      m_pivotPixel(view.frustum.orthographic ? Vec2(view.project(m_grabbed)) : view.pixelOf(m_grabbed).value_or(start)),
      m_tracked(start) {}

Vec3 DragGeometry::inPicturePlane(const Vec2& position) const {
    const Vec2 pixels = position - m_start;
    return (m_view.right() * pixels.x - m_view.up() * pixels.y) * std::abs(m_view.pixelSizeAt(m_grabbed));
}

std::optional<Vec3> DragGeometry::onPlane(const Vec3& normal, const Vec2& position) const {
    constexpr double minSlope = 0.03;
    const Ray ray = m_view.rayThrough(position);
    const std::optional<double> t = Plane::through(m_grabbed, normal).intersect(ray);
    if (!t || std::abs(dot(ray.direction, normal)) < minSlope || (*t < 0 && !m_view.frustum.orthographic)) {
        return std::nullopt;
    }
    return ray.at(*t);
}

Vec2 DragGeometry::onScreen(const Vec3& direction) const {
    const Vec3 across = direction - m_view.directionTo(m_grabbed) * dot(direction, m_view.directionTo(m_grabbed));
    const Vec2 flat(dot(across, m_view.right()), -dot(across, m_view.up()));
    return length(flat) > 0.15 ? normalize(flat) : Vec2(0, -1);
}

Vec3 DragGeometry::constrained(const Handle& handle, const Vec3& offset) const {
    const Vec3 axis = m_frame.linear()[handle.axis];
    const Vec3 along = axis * dot(offset, axis);
    return std::array{along, offset - along, offset}[static_cast<std::size_t>(handle.kind)];
}

std::optional<Vec3> DragGeometry::offset(const Handle& handle, const Vec2& position) const {
    const Vec3 axis = m_frame.linear()[handle.axis];
    const Vec3 sight = m_view.directionTo(m_grabbed);
    const Vec3 across = sight - axis * dot(sight, axis);
    if (handle.kind == HandleKind::Screen) {
        return inPicturePlane(position);
    }
    if (handle.kind == HandleKind::Axis && length(across) < 0.2) {
        return axis * dot(position - m_start, onScreen(axis)) * std::abs(m_view.pixelSizeAt(m_grabbed));
    }
    // An axis is followed in the plane through it that faces the eye best.
    const Vec3 normal = handle.kind == HandleKind::Plane ? axis : normalize(across);
    const std::optional<Vec3> from = onPlane(normal, m_start);
    if (!from || std::abs(dot(normal, sight)) < 0.08) {
        return constrained(handle, inPicturePlane(position));
    }
    const std::optional<Vec3> to = onPlane(normal, position);
    return to ? std::optional(constrained(handle, *to - *from)) : std::nullopt;
}

void DragGeometry::track(const Vec2& position) {
    const Vec2 from = m_tracked - m_pivotPixel;
    const Vec2 to = position - m_pivotPixel;
    if (to != Vec2(0)) {
        m_sweptDegrees += from == Vec2(0) ? 0 : glm::degrees(std::atan2(from.y * to.x - from.x * to.y, dot(from, to)));
        m_tracked = position;
    }
}

Vec3 DragGeometry::rotationAxis(const Handle& handle) const {
    return handle.kind == HandleKind::Screen ? -m_view.forward() : m_frame.linear()[handle.axis];
}

double DragGeometry::degrees(const Handle& handle, const Vec2& position) const {
    const Vec3 toEye = -m_view.directionTo(m_frame.translation());
    const double facing = dot(rotationAxis(handle), toEye);
    if (std::abs(facing) > 0.25) {
        return facing > 0 ? m_sweptDegrees : -m_sweptDegrees;
    }
    // A ring seen edge-on is rolled like a wheel, by its near side.
    return 0.75 * dot(position - m_start, onScreen(cross(rotationAxis(handle), toEye))) / m_pixelScale;
}

double DragGeometry::factor(const Handle& handle, const Vec2& position) const {
    const Vec2 from = m_start - m_pivotPixel;
    const Vec2 along =
        handle.kind == HandleKind::Axis ? onScreen(m_frame.linear()[handle.axis]) : from / std::max(length(from), 1.0);
    if (std::abs(dot(from, along)) > 20 * m_pixelScale) {
        return dot(position - m_pivotPixel, along) / dot(from, along);
    }
    // So near the pivot a ratio would be wild: right or up grows, and left or down shrinks.
    return std::exp2(dot(position - m_start, Vec2(1, -1)) / (120 * m_pixelScale));
}

} // namespace diorama
