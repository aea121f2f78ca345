#pragma once

#include "engine/math/sphere.h"

namespace diorama {

/// A box with its own right-angled axes.
struct OrientedBox {
    Vec3 origin{0};
    Quat rotation{1, 0, 0, 0};
    /// The half size is negative if the box is empty.
    Vec3 halfSize{-1};

    /// Lays the axes along the principal components of the points, unless the world's axes give a smaller box.
    static OrientedBox fit(std::span<const glm::vec3> points);
    static OrientedBox from(const Box& box);

    [[nodiscard]] bool isEmpty() const { return halfSize.x < 0; }
    [[nodiscard]] Vec3 centre() const { return origin; }
    [[nodiscard]] Box box() const { return localBox().transformed(frame()); }
    [[nodiscard]] double distance(const Vec3& point) const {
        return localBox().distance(frame().inverse().point(point));
    }

    /// Grows along its own axes.
    void grow(const OrientedBox& other);
    void grow(const Sphere& other);

    /// The result is exact unless the map shears the box, in which case it contains the sheared box.
    [[nodiscard]] OrientedBox transformed(const Affine& map) const;
    [[nodiscard]] Side side(const Plane& plane) const;
    /// The min t >= 0 at which the ray is inside.
    [[nodiscard]] std::optional<double> intersect(const Ray& ray) const;
    [[nodiscard]] bool overlaps(const OrientedBox& other) const;

    /// The map from the box's own space, in which it is localBox(), to the space around it.
    [[nodiscard]] Affine frame() const;
    [[nodiscard]] Box localBox() const { return isEmpty() ? Box{} : Box{-halfSize, halfSize}; }

    friend bool operator==(const OrientedBox&, const OrientedBox&) = default;
};

} // namespace diorama
