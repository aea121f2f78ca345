#pragma once

#include "engine/math/box.h"

namespace diorama {

/// A bounding sphere, empty until it has grown around something.
struct Sphere {
    Vec3 origin{0};
    /// The radius is negative if the sphere is empty.
    double radius = -1;

    /// A sphere around the points. It has the centre of their box, so it need not be the smallest.
    static Sphere fit(std::span<const glm::vec3> points);

    [[nodiscard]] bool isEmpty() const { return radius < 0; }
    [[nodiscard]] Vec3 centre() const { return origin; }
    [[nodiscard]] Box box() const { return isEmpty() ? Box{} : Box::around(origin, Vec3(radius)); }

    /// Becomes the smallest sphere around both.
    void grow(const Sphere& other);

    [[nodiscard]] Sphere transformed(const Affine& map) const {
        return isEmpty() ? Sphere{} : Sphere{map.point(origin), radius * map.largestStretch()};
    }
    [[nodiscard]] Side side(const Plane& plane) const { return isEmpty() ? Side::Outside : plane.side(origin, radius); }
    /// The min t >= 0 at which the ray is inside.
    [[nodiscard]] std::optional<double> intersect(const Ray& ray) const;

    friend bool operator==(const Sphere&, const Sphere&) = default;
};

} // namespace diorama
