#pragma once

#include "engine/math/vector.h"

#include <optional>

namespace diorama {

/// The points origin + t direction. The direction need not be a unit vector, so t survives an affine map.
struct Ray {
    Vec3 origin{0};
    Vec3 direction{0, 0, -1};

    [[nodiscard]] Vec3 at(double t) const { return origin + t * direction; }
};

enum class Side : std::uint8_t { Outside, Crossing, Inside };

/// The points where dot(normal, p) + offset = 0. The unit normal points inside, and the plane itself is inside.
struct Plane {
    Vec3 normal{0, 1, 0};
    double offset = 0;

    static Plane through(const Vec3& point, const Vec3& normal) { return {normal, -dot(normal, point)}; }

    /// The signed distance, which is positive inside.
    [[nodiscard]] double distance(const Vec3& point) const { return dot(normal, point) + offset; }

    /// The side on which a shape lies, if it extends by `radius` from `centre` both ways along the normal.
    [[nodiscard]] Side side(const Vec3& centre, double radius) const {
        const double d = distance(centre);
        if (d < -radius) {
            return Side::Outside;
        }
        return d >= radius ? Side::Inside : Side::Crossing;
    }

    /// The parameter, of either sign, at which the ray's line meets the plane.
    [[nodiscard]] std::optional<double> intersect(const Ray& ray) const {
        // Below this, only rounding error tells the ray from one that is parallel to the plane.
        constexpr double parallelTolerance = 1e-12;
        const double approach = dot(normal, ray.direction);
        if (std::abs(approach) < parallelTolerance) {
            return std::nullopt;
        }
        return -distance(ray.origin) / approach;
    }

    friend bool operator==(const Plane&, const Plane&) = default;
};

} // namespace diorama
