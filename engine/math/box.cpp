#include "engine/math/box.h"

#include <algorithm>

namespace diorama {

Box Box::fit(std::span<const glm::vec3> points) {
    Box box;
    for (const glm::vec3& point : points) {
        box.grow(Vec3(point));
    }
    return box;
}

std::array<Vec3, 8> Box::corners() const {
    std::array<Vec3, 8> result{};
    for (unsigned i = 0; i < 8; ++i) {
        result[i].x = (i & 1U) != 0 ? max.x : min.x;
        result[i].y = (i & 2U) != 0 ? max.y : min.y;
        result[i].z = (i & 4U) != 0 ? max.z : min.z;
    }
    return result;
}

Box Box::transformed(const Affine& map) const {
    if (isEmpty()) {
        return {};
    }

    // By Arvo's method, the new size is |L| times the old, where |L| holds the absolute values of L.
    const Mat3& m = map.linear();
    const Mat3 absolute(abs(m[0]), abs(m[1]), abs(m[2]));
    return around(map.point(centre()), absolute * size() / 2.0);
}

std::optional<double> Box::intersect(const Ray& ray) const {
    if (isEmpty()) {
        return std::nullopt;
    }

    // This is the slab test: the ray is inside while it is between the two faces on all three axes.
    double tEnter = 0;
    double tLeave = infinity;
    for (int axis = 0; axis < 3; ++axis) {
        const double toMin = min[axis] - ray.origin[axis];
        const double toMax = max[axis] - ray.origin[axis];
        const double speed = ray.direction[axis];
        if (speed != 0) {
            const double tAtMin = toMin / speed;
            const double tAtMax = toMax / speed;
            tEnter = std::max(tEnter, std::min(tAtMin, tAtMax));
            tLeave = std::min(tLeave, std::max(tAtMin, tAtMax));
        } else if (toMin > 0 || toMax < 0) {
            // The ray runs parallel to this slab, and outside it.
            return std::nullopt;
        }
    }

    if (tEnter <= tLeave) {
        return tEnter;
    }
    return std::nullopt;
}

} // namespace diorama
