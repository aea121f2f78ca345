#pragma once

#include "engine/reflect/object.h"

namespace diorama {

/// The memory that an object takes once it is built and drawn, worked out from its values alone. The figures are fixed,
/// so that a level counts the same on every machine. The data of mesh and image files is not counted.
struct Footprint {
    /// What every copy takes.
    std::int64_t ownBytes = 0;
    /// What its vertices take, once for all the shapes that have the same `sharedKey`.
    std::int64_t sharedBytes = 0;
    std::size_t sharedKey = 0;
};

/// This covers an object, its place in the scene, and the memory that reading it from a file takes for a while.
inline constexpr std::int64_t bytesPerObject = 2000;

/// Whether the footprint depends on this property of `type`.
bool affectsFootprint(const Type& type, const Property& property);

/// The saved values that the footprint depends on.
Record footprintValuesOf(const Object& object);

/// `values` need not be valid. An invalid one counts as its property's default.
Footprint footprintOf(const Type& type, const Record& values);

inline Footprint footprintOf(const Object& object) {
    return footprintOf(object.type(), footprintValuesOf(object));
}

} // namespace diorama
