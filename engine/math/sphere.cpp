#include "engine/math/sphere.h"

#include <algorithm>

namespace diorama {

Sphere Sphere::fit(std::span<const glm::vec3> points) {
    if (points.empty()) {
        return {};
    }

    const Vec3 centre = Box::fit(points).centre();
    double radiusSquared = 0;
    for (const glm::vec3& point : points) {
        radiusSquared = std::max(radiusSquared, lengthSquared(Vec3(point) - centre));
    }
    return {centre, std::sqrt(radiusSquared)};
}

void Sphere::grow(const Sphere& other) {
    const double d = distance(origin, other.origin);
    const bool containsOther = other.isEmpty() || (!isEmpty() && d + other.radius <= radius);
    if (containsOther) {
        return;
    }

    const bool isInsideOther = isEmpty() || d + radius <= other.radius;
    if (isInsideOther) {
        *this = other;
        return;
    }

    // The new diameter runs through both centres, from the far side of one sphere to the far side of the other.
    const double newRadius = (d + radius + other.radius) / 2;
    origin += (other.origin - origin) * ((newRadius - radius) / d);
    radius = newRadius;
}

std::optional<double> Sphere::intersect(const Ray& ray) const {
    if (isEmpty()) {
        return std::nullopt;
    }
    if (distance(ray.origin, origin) <= radius) {
        return 0;
    }

    // The ray enters half a chord before the point at which it is closest to the centre.
    const double speedSquared = lengthSquared(ray.direction);
    const double tClosest = dot(origin - ray.origin, ray.direction) / speedSquared;
    const double halfChordSquared = radius * radius - lengthSquared(ray.at(tClosest) - origin);
    if (tClosest < 0 || halfChordSquared < 0) {
        return std::nullopt;
    }
    return tClosest - std::sqrt(halfChordSquared / speedSquared);
}

} // namespace diorama
