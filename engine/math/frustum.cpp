#include "engine/math/frustum.h"

#include <glm/ext/matrix_clip_space.hpp>

namespace diorama {

Frustum Frustum::perspective(double verticalDegrees, double aspect, double near, double far) {
    const double half = near * std::tan(glm::radians(verticalDegrees) / 2);
    return {false, -half * aspect, half * aspect, -half, half, near, far};
}

Frustum Frustum::parallel(double height, double aspect, double near, double far) {
    const double half = height / 2;
    return {true, -half * aspect, half * aspect, -half, half, near, far};
}

Mat4 Frustum::projection() const {
    return orthographic ? glm::ortho(left, right, bottom, top, near, far)
                        : glm::frustum(left, right, bottom, top, near, far);
}

Frustum Frustum::part(const Vec2& topLeft, const Vec2& bottomRight) const {
    const Vec3 first = pointAt(topLeft, near);
    const Vec3 last = pointAt(bottomRight, near);
    return {orthographic, first.x, last.x, last.y, first.y, near, far};
}

Vec3 Frustum::pointAt(const Vec2& fraction, double depth) const {
    const double spread = orthographic ? 1 : depth / near;
    return {glm::mix(left, right, fraction.x) * spread, glm::mix(top, bottom, fraction.y) * spread, -depth};
}

std::array<Plane, 6> Frustum::planes() const {
    const auto sidePlane = [&](const Vec2& inward, double edge) {
        return orthographic ? Plane{Vec3(inward, 0), -edge} : Plane{normalize(Vec3(inward * near, edge)), 0};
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
    return {frame,
            frustum.part(fractionOf(viewport, {rect.x, rect.y}), fractionOf(viewport, {rect.right(), rect.bottom()})),
            rect};
}

Ray View::rayThrough(const Vec2& position) const {
    const Vec3 start = frustum.pointAt(fractionOf(viewport, position), frustum.near);
    return frame.ray({start, frustum.orthographic ? Vec3(0, 0, -1) : normalize(start)});
}

std::optional<Ray> View::pickRay(int x, int y) const {
    const Vec2 centre(x + 0.5, y + 0.5);
    return viewport.contains(centre) ? std::optional(rayThrough(centre)) : std::nullopt;
}

Vec3 View::project(const Vec3& point) const {
    const Vec4 clip = frustum.projection() * Vec4(toCamera(point), 1);
    const Vec3 device = Vec3(clip) / clip.w;
    return {viewport.x + (1 + device.x) / 2 * viewport.width, viewport.y + (1 - device.y) / 2 * viewport.height,
            device.z};
}

std::optional<Vec2> View::pixelOf(const Vec3& point) const {
    return depthOf(point) >= frustum.near ? std::optional(Vec2(project(point))) : std::nullopt;
}

double View::pixelSizeAt(const Vec3& point) const {
    const double onNearPlane = (frustum.top - frustum.bottom) / viewport.height;
    return frustum.orthographic ? onNearPlane : onNearPlane * glm::max(depthOf(point), frustum.near) / frustum.near;
}

} // namespace diorama
