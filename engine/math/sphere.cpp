#include "engine/math/sphere.h"

#include <algorithm>

namespace diorama {

Sphere Sphere::fit(std::span<const glm::vec3> points) {
    if (points.empty()) {
        return {};
    }
    const Vec3 centre = Box::fit(points).centre();
    double farthest = 0;
    for (const glm::vec3& point : points) {
        farthest = std::max(farthest, lengthSquared(Vec3(point) - centre));
    }
    return {centre, std::sqrt(farthest)};
}

void Sphere::grow(const Sphere& other) {
    const double gap = distance(origin, other.origin);
    if (other.isEmpty() || (!isEmpty() && gap + other.radius <= radius)) {
        return;
    }
    if (isEmpty() || gap + radius <= other.radius) {
        *this = other;
        return;
    }
    const double merged = (gap + radius + other.radius) / 2;
    origin += (other.origin - origin) * ((merged - radius) / gap);
    radius = merged;
}

std::optional<double> Sphere::intersect(const Ray& ray) const {
    if (isEmpty()) {
        return std::nullopt;
    }
    if (distance(ray.origin, origin) <= radius) {
        return 0;
    }
    const double speedSquared = lengthSquared(ray.direction);
    const double closest = dot(origin - ray.origin, ray.direction) / speedSquared;
    const double halfChordSquared = radius * radius - lengthSquared(ray.at(closest) - origin);
    if (closest < 0 || halfChordSquared < 0) {
        return std::nullopt;
    }
    return closest - std::sqrt(halfChordSquared / speedSquared);
}

} // namespace diorama
