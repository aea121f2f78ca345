#include "map_file.h"

#include <algorithm>

namespace quake {

std::array<Vec3, 2> standardAxes(const Vec3& normal) {
    // As in Quake's compiler, a floor wins a tie, and then a wall that faces along X. The bias keeps rounding from
    // deciding for a face at 45 degrees.
    constexpr double tieBias = 1e-9;
    const Vec3 size = abs(normal) * Vec3(1 + tieBias, 1, 1 + 2 * tieBias);

    if (size.z >= size.x && size.z >= size.y) {
        return {Vec3(1, 0, 0), Vec3(0, -1, 0)};
    }
    if (size.x >= size.y) {
        return {Vec3(0, 1, 0), Vec3(0, 0, -1)};
    }
    return {Vec3(1, 0, 0), Vec3(0, 0, -1)};
}

QString Entity::value(const QString& key) const {
    const auto hasKey = [&](const Property& property) { return property.key == key; };
    const auto found = std::find_if(properties.rbegin(), properties.rend(), hasKey);
    return found == properties.rend() ? QString() : found->value;
}

void Entity::set(const QString& key, const QString& text) {
    properties.removeIf([&](const Property& property) { return property.key == key; });
    if (text.isEmpty()) {
        return;
    }

    // By custom, an entity begins with its class.
    if (key == "classname") {
        properties.prepend({key, text});
    } else {
        properties.push_back({key, text});
    }
}

} // namespace quake
