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
        result[i] = {(i & 1U) != 0 ? max.x : min.x, (i & 2U) != 0 ? max.y : min.y, (i & 4U) != 0 ? max.z : min.z};
    }
    return result;
}

Box Box::transformed(const Affine& map) const {
    if (isEmpty()) {
        return {};
    }
    const Mat3& m = map.linear();
    return around(map.point(centre()), Mat3(abs(m[0]), abs(m[1]), abs(m[2])) * size() / 2.0);
}

std::optional<double> Box::intersect(const Ray& ray) const {
    if (isEmpty()) {
        return std::nullopt;
    }
    double enter = 0;
    double leave = infinity;
    for (int axis = 0; axis < 3; ++axis) {
        const double toMin = min[axis] - ray.origin[axis];
        const double toMax = max[axis] - ray.origin[axis];
        const double speed = ray.direction[axis];
        if (speed != 0) {
            enter = std::max(enter, std::min(toMin / speed, toMax / speed));
            leave = std::min(leave, std::max(toMin / speed, toMax / speed));
        } else if (toMin > 0 || toMax < 0) {
            return std::nullopt;
        }
    }
    return enter <= leave ? std::optional(enter) : std::nullopt;
}

} // namespace diorama
