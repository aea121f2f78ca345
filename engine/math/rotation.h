#pragma once

#include "engine/math/vector.h"

namespace diorama {

/// The matrix of a quaternion of any length. Quarter turns give exact zeros and ones.
Mat3 rotationMatrix(const Quat& q);

/// A turn about a unit axis. Multiples of 90 degrees are exact.
Quat rotationAbout(const Vec3& axis, double degrees);

/// The unit quaternion for `q` with w >= 0, moved onto one of the 24 axis-aligned rotations if only rounding error
/// separates them. Passing each product through here keeps any run of quarter turns from drifting.
Quat tidyRotation(const Quat& q);

/// Angles about X, Y and Z in degrees, applied as roll (Z), then pitch (X), then yaw (Y).
Quat fromEulerDegrees(const Vec3& degrees);
Vec3 toEulerDegrees(const Quat& q);

/// The rotation that points -Z along `forward`, with +Y as near to `up` as it can be.
Quat lookRotation(const Vec3& forward, const Vec3& up = {0, 1, 0});

} // namespace diorama
