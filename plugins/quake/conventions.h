#pragma once

#include "map_file.h"

#include <diorama/plugin.h>

// This file holds what importing and exporting must agree on, so that a map survives a round trip.

namespace quake {

using diorama::plugin::Level;
using diorama::plugin::ObjectId;

/// This worldspawn property gives a map's scale, if that is not the default.
inline constexpr const char* unitsKey = "_units_per_metre";
inline constexpr double defaultUnitsPerMetre = 32;

/// In map units, as Quake's light compiler has it.
inline constexpr double defaultLightRange = 300;

/// A texture that cannot be found is taken to have this size, so that its alignment is written as it was read.
inline constexpr QSize defaultTextureSize{64, 64};

inline double unitsPerMetreOf(const Entity& world) {
    constexpr double minUnits = 1e-3;
    constexpr double maxUnits = 1e6;
    const double units = world.value(unitsKey).toDouble();
    return units >= minUnits && units <= maxUnits ? units : defaultUnitsPerMetre;
}

// A map has Z up, and a level has Y up. Subtracting from zero, unlike negating, never makes a negative zero.

inline Vec3 toLevel(const Vec3& v) {
    return {v.x, v.z, 0 - v.y};
}

inline Vec3 toMap(const Vec3& v) {
    return {v.x, 0 - v.z, v.y};
}

/// Reads up to three numbers. Those that are missing are zero, and so are all three if any is out of range.
inline Vec3 parseVector(const QString& text) {
    const QStringList words = text.split(' ', Qt::SkipEmptyParts);
    const Vec3 v(words.value(0).toDouble(), words.value(1).toDouble(), words.value(2).toDouble());
    return all(lessThan(abs(v), Vec3(maxMagnitude))) ? v : Vec3(0);
}

/// An entity's `angle` is a heading in degrees, except that -1 means up and -2 means down.
inline bool isVerticalAngle(double angle) {
    return angle == -1 || angle == -2;
}

/// The components of `_color` may run to 1 or to 255, so this scales the brightest to 1.
inline Vec3 lightColorOf(const Entity& entity) {
    const Vec3 color = max(parseVector(entity.value("_color")), 0.0);
    const double brightest = std::max({color.x, color.y, color.z});
    return brightest > 0 ? color / brightest : Vec3(1);
}

/// The range is in map units. It is the last number of `light`, because some games write a colour before it.
inline double lightRangeOf(const Entity& entity) {
    constexpr double minRange = 0.01;
    const QString lastWord = entity.value("light").simplified().section(' ', -1);
    const double range = std::abs(parseVector(lastWord).x);
    return range > minRange ? range : defaultLightRange;
}

void importMap(const QString& file, Level& level);
QByteArray exportMap(const Level& level, const QList<ObjectId>& tops);

} // namespace quake
