#include "engine/visibility/free_camera.h"

#include "engine/math/rotation.h"

#include <algorithm>

namespace diorama {
namespace {

constexpr double minDistance = 1e-4;
constexpr double maxDistance = 1e9;

/// Yaw and pitch.
Vec2 anglesOf(ViewDirection direction) {
    constexpr FreeCamera standard;
    constexpr std::array<Vec2, 7> angles{
        {{standard.yaw, standard.pitch}, {0, 0}, {180, 0}, {-90, 0}, {90, 0}, {0, -90}, {0, 90}}};
    return angles[static_cast<std::size_t>(direction)];
}

} // namespace

void FreeCamera::face(ViewDirection direction) {
    yaw = anglesOf(direction).x;
    pitch = anglesOf(direction).y;
    orthographic = direction != ViewDirection::Perspective;
}

ViewDirection FreeCamera::direction() const {
    for (std::size_t i = 1; orthographic && i < viewDirectionNames.size(); ++i) {
        if (anglesOf(static_cast<ViewDirection>(i)) == Vec2(yaw, pitch)) {
            return static_cast<ViewDirection>(i);
        }
    }
    return ViewDirection::Perspective;
}

Quat FreeCamera::rotation() const {
    return fromEulerDegrees({pitch, yaw, 0});
}

Vec3 FreeCamera::forward() const {
    return -rotationMatrix(rotation())[2];
}

View FreeCamera::view(const PixelRect& viewport, const Box& contents) const {
    const Mat3 axes = rotationMatrix(rotation());
    Box reach = contents;
    reach.grow(target);
    const double middle = dot(reach.centre() - eye(), -axes[2]);
    const double half = dot(abs(axes[2]), reach.size()) / 2;
    if (orthographic) {
        // The eye backs out of the contents, so that every ray starts in front of them.
        const double margin = 1 + height() + half / 100;
        return {{axes, eye() - axes[2] * (middle - half - margin)},
                Frustum::parallel(height(), viewport.aspect(), 0, 2 * (half + margin)),
                viewport};
    }
    const double far = std::max(1.01 * (middle + half), 40 * distance);
    const double clearance = contents.isEmpty() ? 0 : contents.distance(eye()) / 4;
    const double near = std::max(std::clamp(clearance, std::min(distance / 100, 0.2), distance / 10), far * 1e-7);
    return {{axes, eye()}, Frustum::perspective(fov, viewport.aspect(), near, far), viewport};
}

void FreeCamera::frame(const Box& box, double aspect) {
    if (box.isEmpty()) {
        return;
    }
    constexpr double margin = 1.1;
    const double slope = std::tan(glm::radians(fov) / 2);
    const Mat3 axes = rotationMatrix(rotation());
    target = box.centre();
    double needed = 0;
    for (const Vec3& corner : box.corners()) {
        const Vec3 p = (corner - target) * axes;
        needed = std::max(needed,
                          margin * std::max(std::abs(p.x) / aspect, std::abs(p.y)) / slope + (orthographic ? 0 : p.z));
    }
    distance = needed > 0 ? std::clamp(needed, minDistance, maxDistance) : 4;
}

void FreeCamera::orbit(double yawDegrees, double pitchDegrees) {
    yaw = std::remainder(yaw + yawDegrees, 360.0);
    pitch = std::clamp(pitch + pitchDegrees, -90.0, 90.0);
}

void FreeCamera::look(double yawDegrees, double pitchDegrees) {
    const Vec3 position = eye();
    orbit(yawDegrees, pitchDegrees);
    target = position + distance * forward();
}

void FreeCamera::zoom(double factor, const Vec3& fixed) {
    const double next = std::clamp(distance * factor, minDistance, maxDistance);
    target = fixed + (target - fixed) * (next / distance);
    distance = next;
}

} // namespace diorama
