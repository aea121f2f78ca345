#pragma once

#include "map_file.h"

#include <diorama/plugin.h>

namespace quake {

using diorama::plugin::Level;
using diorama::plugin::ObjectId;

/// A worldspawn property that gives a map another scale than this.
inline constexpr const char* unitsKey = "_units_per_metre";
inline constexpr double usualUnits = 32;

inline constexpr double usualLight = 300;

/// What a texture that cannot be found is taken to measure, so that its alignment is written as it was read.
inline constexpr QSize usualTextureSize{64, 64};

inline double unitsOf(const Entity& world) {
    const double units = world.value(unitsKey).toDouble();
    return units >= 1e-3 && units <= 1e6 ? units : usualUnits;
}

// Between Z up and Y up.
inline Vec3 toLevel(const Vec3& v) {
    return {v.x, v.z, 0 - v.y};
}
inline Vec3 toMap(const Vec3& v) {
    return {v.x, 0 - v.z, v.y};
}

/// Of up to three numbers. Those that are not there are zero.
inline Vec3 vectorIn(const QString& text) {
    const QStringList words = text.split(' ', Qt::SkipEmptyParts);
    const Vec3 v(words.value(0).toDouble(), words.value(1).toDouble(), words.value(2).toDouble());
    return all(lessThan(abs(v), Vec3(1e9))) ? v : Vec3(0);
}

/// `_color` may run to 1 or to 255.
inline Vec3 lightColorOf(const Entity& entity) {
    const Vec3 color = max(vectorIn(entity.value("_color")), 0.0);
    const double brightest = std::max({color.x, color.y, color.z});
    return brightest > 0 ? color / brightest : Vec3(1);
}

/// In map units. It is the last of the numbers, where a game writes a colour first.
inline double lightRangeOf(const Entity& entity) {
    const double range = std::abs(vectorIn(entity.value("light").simplified().section(' ', -1)).x);
    return range > 0.01 ? range : usualLight;
}

void importMap(const QString& file, Level& level);
QByteArray exportMap(const Level& level, const QList<ObjectId>& tops);

} // namespace quake
