#include "engine/render/free_camera.h"

#include "engine/math/rotation.h"

#include <algorithm>

namespace diorama {
namespace {

constexpr double minDistance = 1e-4;
constexpr double maxDistance = 1e9;

struct ViewAngles {
    double yaw = 0;
    double pitch = 0;
};

ViewAngles anglesOf(ViewDirection direction) {
    switch (direction) {
    case ViewDirection::Front:
        return {0, 0};
    case ViewDirection::Back:
        return {180, 0};
    case ViewDirection::Left:
        return {-90, 0};
    case ViewDirection::Right:
        return {90, 0};
    case ViewDirection::Top:
        return {0, -90};
    case ViewDirection::Bottom:
        return {0, 90};
    case ViewDirection::Perspective:
        break;
    }

    constexpr FreeCamera standard;
    return {standard.yaw, standard.pitch};
}

} // namespace

void FreeCamera::face(ViewDirection direction) {
    const ViewAngles angles = anglesOf(direction);
    yaw = angles.yaw;
    pitch = angles.pitch;
    orthographic = direction != ViewDirection::Perspective;
}

void FreeCamera::dropBasis() {
    if (basis != FreeCamera().basis) {
        turnTo(rotationMatrix(rotation()));
    }
}

void FreeCamera::turnTo(const Mat3& axes) {
    // Looking straight up or down, only the top of the picture tells which way it faces.
    constexpr double maxSlope = 1 - 1e-9;
    const Vec3 ahead = -axes[2];
    const Vec3 heading = std::abs(ahead.y) < maxSlope ? ahead : -ahead.y * axes[1];

    yaw = glm::degrees(std::atan2(-heading.x, -heading.z));
    pitch = glm::degrees(std::asin(std::clamp(ahead.y, -1.0, 1.0)));
    basis = FreeCamera().basis;
}

ViewDirection FreeCamera::direction() const {
    using enum ViewDirection;
    if (!orthographic) {
        return Perspective;
    }

    for (const ViewDirection axisView : {Front, Back, Left, Right, Top, Bottom}) {
        const ViewAngles angles = anglesOf(axisView);
        if (angles.yaw == yaw && angles.pitch == pitch) {
            return axisView;
        }
    }
    return Perspective;
}

Quat FreeCamera::rotation() const {
    return basis * fromEulerDegrees({pitch, yaw, 0});
}

Vec3 FreeCamera::forward() const {
    return -rotationMatrix(rotation())[2];
}

View FreeCamera::view(const PixelRect& viewport, const Box& contents) const {
    const Mat3 axes = rotationMatrix(rotation());

    // The contents and the target lie within `halfDepth` of `middleDepth`, measured from the eye along the view.
    Box shown = contents;
    shown.grow(target);
    const double middleDepth = dot(shown.centre() - eye(), -axes[2]);
    const double halfDepth = dot(abs(axes[2]), shown.size()) / 2;

    if (orthographic) {
        // The eye backs out of the contents, so that every ray starts in front of them.
        const double margin = 1 + height() + halfDepth / 100;
        const Vec3 backedOut = eye() - axes[2] * (middleDepth - halfDepth - margin);
        const Frustum frustum = Frustum::parallel(height(), viewport.aspect(), 0, 2 * (halfDepth + margin));
        return {{axes, backedOut}, frustum, viewport};
    }

    // The far plane lies just beyond the contents, and in any case well beyond the target.
    const double far = std::max(1.01 * (middleDepth + halfDepth), 40 * distance);

    // Depth is more precise the farther out the near plane is, so that plane uses the empty space before the contents.
    constexpr double minNearOverFar = 1e-7;
    const double clearance = contents.isEmpty() ? 0 : contents.distance(eye()) / 4;
    const double minNear = std::min(distance / 100, 0.2);
    const double maxNear = distance / 10;
    const double near = std::max(std::clamp(clearance, minNear, maxNear), far * minNearOverFar);

    return {{axes, eye()}, Frustum::perspective(fov, viewport.aspect(), near, far), viewport};
}

void FreeCamera::frame(const Box& box, double aspect) {
    constexpr double margin = 1.1;
    constexpr double distanceFromAPoint = 4;
    if (box.isEmpty()) {
        return;
    }

    const double slope = std::tan(glm::radians(fov) / 2);
    const Mat3 axes = rotationMatrix(rotation());
    target = box.centre();

    // Each corner needs some distance to fit in the view. In perspective, one that is nearer than the target needs
    // more.
    double needed = 0;
    for (const Vec3& corner : box.corners()) {
        const Vec3 local = (corner - target) * axes;
        const double halfHeight = margin * std::max(std::abs(local.x) / aspect, std::abs(local.y));
        const double towardsEye = orthographic ? 0 : local.z;
        needed = std::max(needed, halfHeight / slope + towardsEye);
    }

    distance = needed > 0 ? std::clamp(needed, minDistance, maxDistance) : distanceFromAPoint;
}

void FreeCamera::orbit(double yawDegrees, double pitchDegrees) {
    dropBasis();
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
