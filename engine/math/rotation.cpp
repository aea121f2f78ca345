#include "engine/math/rotation.h"

#include <optional>

namespace diorama {
namespace {

/// The component of an axis-aligned rotation's quaternion from which only rounding error separates `component`.
std::optional<double> exactComponentNear(double component) {
    constexpr double roundingTolerance = 1e-12;
    if (std::abs(component) < roundingTolerance) {
        return 0.0;
    }
    for (const double exact : {0.5, std::numbers::sqrt2 / 2, 1.0}) {
        if (std::abs(std::abs(component) - exact) < roundingTolerance) {
            return std::copysign(exact, component);
        }
    }
    return std::nullopt;
}

} // namespace

Mat3 rotationMatrix(const Quat& q) {
    const double xx = q.x * q.x;
    const double yy = q.y * q.y;
    const double zz = q.z * q.z;
    const double ww = q.w * q.w;
    const double norm = (xx + yy) + (zz + ww);
    if (!(norm > 0)) {
        return Mat3(1);
    }

    // This is the homogeneous form. Its terms cancel exactly for a quarter turn, and those of 1 - 2 (yy + zz) do not.
    const Vec3 xAxis((ww + xx) - (yy + zz), 2 * (q.x * q.y + q.w * q.z), 2 * (q.x * q.z - q.w * q.y));
    const Vec3 yAxis(2 * (q.x * q.y - q.w * q.z), (ww + yy) - (xx + zz), 2 * (q.y * q.z + q.w * q.x));
    const Vec3 zAxis(2 * (q.x * q.z + q.w * q.y), 2 * (q.y * q.z - q.w * q.x), (ww + zz) - (xx + yy));
    return Mat3(xAxis, yAxis, zAxis) / norm;
}

Quat tidyRotation(const Quat& q) {
    const Quat unit = normalize(q.w < 0 ? -q : q);

    // Either all four components snap, or none does.
    Quat snapped = unit;
    for (int i = 0; i < 4; ++i) {
        const std::optional<double> exact = exactComponentNear(unit[i]);
        if (!exact) {
            return unit;
        }
        snapped[i] = *exact;
    }
    return snapped;
}

Quat rotationAbout(const Vec3& axis, double degrees) {
    // Whole turns come off exactly in degrees, and would not in radians.
    const double angle = glm::radians(std::remainder(degrees, 360.0));
    return tidyRotation(glm::angleAxis(angle, axis));
}

Quat fromEulerDegrees(const Vec3& degrees) {
    const Quat yaw = rotationAbout({0, 1, 0}, degrees.y);
    const Quat pitch = rotationAbout({1, 0, 0}, degrees.x);
    const Quat roll = rotationAbout({0, 0, 1}, degrees.z);
    return tidyRotation(yaw * pitch * roll);
}

Vec3 toEulerDegrees(const Quat& q) {
    const Mat3 m = rotationMatrix(q);
    const double cosPitch = std::hypot(m[2].x, m[2].z);
    const double pitch = std::atan2(-m[2].y, cosPitch);

    // Straight up or down, yaw and roll turn about the same line (gimbal lock), and all of that turn counts as yaw.
    constexpr double gimbalLockTolerance = 1e-9;
    double yaw = 0;
    double roll = 0;
    if (cosPitch < gimbalLockTolerance) {
        yaw = std::atan2(-m[0].z, m[0].x);
    } else {
        yaw = std::atan2(m[2].x, m[2].z);
        roll = std::atan2(m[0].y, m[1].y);
    }

    // Rounding gives back the angles as they were typed, and adding zero turns -0 into 0.
    constexpr double stepsPerDegree = 1e9;
    const Vec3 degrees = glm::degrees(Vec3(pitch, yaw, roll));
    return round(degrees * stepsPerDegree) / stepsPerDegree + 0.0;
}

Quat lookRotation(const Vec3& forward, const Vec3& up) {
    const Vec3 back = -normalizeOr(forward, {0, 0, -1});
    const Vec3 right = normalizeOr(cross(up, back), perpendicular(back));
    return tidyRotation(quat_cast(Mat3(right, cross(back, right), back)));
}

} // namespace diorama
