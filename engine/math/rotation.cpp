#include "engine/math/rotation.h"

namespace diorama {

Mat3 rotationMatrix(const Quat& q) {
    const double xx = q.x * q.x;
    const double yy = q.y * q.y;
    const double zz = q.z * q.z;
    const double ww = q.w * q.w;
    const double norm = (xx + yy) + (zz + ww);
    if (!(norm > 0)) {
        return Mat3(1);
    }
    return Mat3((ww + xx) - (yy + zz), 2 * (q.x * q.y + q.w * q.z), 2 * (q.x * q.z - q.w * q.y), //
                2 * (q.x * q.y - q.w * q.z), (ww + yy) - (xx + zz), 2 * (q.y * q.z + q.w * q.x), //
                2 * (q.x * q.z + q.w * q.y), 2 * (q.y * q.z - q.w * q.x), (ww + zz) - (xx + yy)) /
           norm;
}

Quat tidyRotation(const Quat& q) {
    const Quat unit = normalize(q.w < 0 ? -q : q);
    Quat snapped = unit;
    for (int i = 0; i < 4; ++i) {
        bool found = false;
        for (const double exact : {0.0, 0.5, std::numbers::sqrt2 / 2, 1.0}) {
            if (std::abs(std::abs(unit[i]) - exact) < 1e-12) {
                snapped[i] = exact == 0 ? 0 : std::copysign(exact, unit[i]);
                found = true;
            }
        }
        if (!found) {
            return unit;
        }
    }
    return snapped;
}

Quat rotationAbout(const Vec3& axis, double degrees) {
    return tidyRotation(glm::angleAxis(glm::radians(std::remainder(degrees, 360.0)), axis));
}

Quat fromEulerDegrees(const Vec3& degrees) {
    return tidyRotation(rotationAbout({0, 1, 0}, degrees.y) * rotationAbout({1, 0, 0}, degrees.x) *
                        rotationAbout({0, 0, 1}, degrees.z));
}

Vec3 toEulerDegrees(const Quat& q) {
    const Mat3 m = rotationMatrix(q);
    const double cosPitch = std::hypot(m[2].x, m[2].z);
    const double pitch = std::atan2(-m[2].y, cosPitch);
    // Straight up or down, yaw and roll turn about the same line: call all of it yaw.
    const Vec3 radians = cosPitch < 1e-9 ? Vec3(pitch, std::atan2(-m[0].z, m[0].x), 0)
                                         : Vec3(pitch, std::atan2(m[2].x, m[2].z), std::atan2(m[0].y, m[1].y));
    return round(glm::degrees(radians) * 1e9) / 1e9 + 0.0;
}

Quat lookRotation(const Vec3& forward, const Vec3& up) {
    const Vec3 back = -normalizeOr(forward, {0, 0, -1});
    const Vec3 right = normalizeOr(cross(up, back), perpendicular(back));
    return tidyRotation(quat_cast(Mat3(right, cross(back, right), back)));
}

} // namespace diorama
