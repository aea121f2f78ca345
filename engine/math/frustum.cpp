#include "engine/math/frustum.h"

#include <glm/ext/matrix_clip_space.hpp>

namespace diorama {

Frustum Frustum::perspective(double verticalDegrees, double aspect, double near, double far) {
    const double halfHeight = near * std::tan(glm::radians(verticalDegrees) / 2);
    const double halfWidth = halfHeight * aspect;
    return {false, -halfWidth, halfWidth, -halfHeight, halfHeight, near, far};
}

Frustum Frustum::parallel(double height, double aspect, double near, double far) {
    const double halfHeight = height / 2;
    const double halfWidth = halfHeight * aspect;
    return {true, -halfWidth, halfWidth, -halfHeight, halfHeight, near, far};
}

Mat4 Frustum::projection() const {
    if (orthographic) {
        return glm::ortho(left, right, bottom, top, near, far);
    }
    return glm::frustum(left, right, bottom, top, near, far);
}

Frustum Frustum::part(const Vec2& topLeft, const Vec2& bottomRight) const {
    const Vec3 nearTopLeft = pointAt(topLeft, near);
    const Vec3 nearBottomRight = pointAt(bottomRight, near);
    return {orthographic, nearTopLeft.x, nearBottomRight.x, nearBottomRight.y, nearTopLeft.y, near, far};
}

Vec3 Frustum::pointAt(const Vec2& fraction, double depth) const {
    const double x = glm::mix(left, right, fraction.x);
    const double y = glm::mix(top, bottom, fraction.y);
    const double scale = orthographic ? 1 : depth / near;
    return {x * scale, y * scale, -depth};
}

std::array<Plane, 6> Frustum::planes() const {
    const auto sidePlane = [&](const Vec2& inward, double edge) {
        if (orthographic) {
            return Plane{Vec3(inward, 0), -edge};
        }
        // In perspective, a side passes through the eye and through its edge on the near plane.
        return Plane{normalize(Vec3(inward * near, edge)), 0};
    };
    return {sidePlane({1, 0}, left),  sidePlane({-1, 0}, -right), sidePlane({0, 1}, bottom),
            sidePlane({0, -1}, -top), Plane{{0, 0, -1}, -near},   Plane{{0, 0, 1}, far}};
}

std::array<Plane, 6> View::planes() const {
    std::array<Plane, 6> result = frustum.planes();
    for (Plane& plane : result) {
        plane = frame.plane(plane);
    }
    return result;
}

namespace {

Vec2 fractionOf(const PixelRect& viewport, const Vec2& position) {
    return (position - Vec2(viewport.x, viewport.y)) / Vec2(viewport.width, viewport.height);
}

} // namespace

View View::part(const PixelRect& rect) const {
    const Vec2 topLeft = fractionOf(viewport, {rect.x, rect.y});
    const Vec2 bottomRight = fractionOf(viewport, {rect.right(), rect.bottom()});
    return {frame, frustum.part(topLeft, bottomRight), rect};
}

Ray View::rayThrough(const Vec2& position) const {
    const Vec3 start = frustum.pointAt(fractionOf(viewport, position), frustum.near);
    const Vec3 direction = frustum.orthographic ? Vec3(0, 0, -1) : normalize(start);
    return frame.ray({start, direction});
}

std::optional<Ray> View::pickRay(int x, int y) const {
    const Vec2 centre(x + 0.5, y + 0.5);
    if (!viewport.contains(centre)) {
        return std::nullopt;
    }
    return rayThrough(centre);
}

Vec3 View::project(const Vec3& point) const {
    const Vec4 clip = frustum.projection() * Vec4(toCamera(point), 1);
    const Vec3 device = Vec3(clip) / clip.w;

    // Device coordinates run from -1 to 1 with Y up, and pixels run down.
    const double x = viewport.x + (1 + device.x) / 2 * viewport.width;
    const double y = viewport.y + (1 - device.y) / 2 * viewport.height;
    return {x, y, device.z};
}

std::optional<Vec2> View::pixelOf(const Vec3& point) const {
    if (depthOf(point) >= frustum.near) {
        return Vec2(project(point));
    }
    return std::nullopt;
}

double View::pixelSizeAt(const Vec3& point) const {
    const double onNearPlane = (frustum.top - frustum.bottom) / viewport.height;
    if (frustum.orthographic) {
        return onNearPlane;
    }

    const double depth = glm::max(depthOf(point), frustum.near);
    return onNearPlane * depth / frustum.near;
}

} // namespace diorama
