#pragma once

#include "engine/math/transform.h"

#include <array>
#include <span>

namespace diorama {

/// An axis-aligned box, empty until it has grown around something.
struct Box {
    Vec3 min{infinity};
    Vec3 max{-infinity};

    static Box fit(std::span<const glm::vec3> points);
    static Box around(const Vec3& centre, const Vec3& halfSize) { return {centre - halfSize, centre + halfSize}; }

    [[nodiscard]] bool isEmpty() const { return min.x > max.x; }
    [[nodiscard]] Vec3 centre() const { return (min + max) / 2.0; }
    [[nodiscard]] Vec3 size() const { return max - min; }
    [[nodiscard]] Box box() const { return *this; }
    /// Bits 0, 1 and 2 of a corner's index choose the high end in X, Y and Z.
    [[nodiscard]] std::array<Vec3, 8> corners() const;
    [[nodiscard]] double distance(const Vec3& point) const { return length(point - clamp(point, min, max)); }

    void grow(const Vec3& point) { grow(Box{point, point}); }
    void grow(const Box& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }

    [[nodiscard]] Box transformed(const Affine& map) const;
    [[nodiscard]] Side side(const Plane& plane) const {
        return isEmpty() ? Side::Outside : plane.side(centre(), dot(abs(plane.normal), size()) / 2);
    }
    /// The min t >= 0 at which the ray is inside.
    [[nodiscard]] std::optional<double> intersect(const Ray& ray) const;
    [[nodiscard]] bool overlaps(const Box& other) const {
        return all(lessThanEqual(min, other.max)) && all(lessThanEqual(other.min, max));
    }

    friend bool operator==(const Box&, const Box&) = default;
};

} // namespace diorama
