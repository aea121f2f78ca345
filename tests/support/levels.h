#pragma once

#include "engine/scene/scene.h"
#include "tests/support/dice.h"

#include <string>
#include <vector>

namespace diorama {

std::string jsonArrayOf(const Vec3& vector);
/// The keys `translation`, `rotation` and `scale` of a record.
std::string transformKeysOf(const Transform& transform);

/// The record of a block between two corners, after a comma. `more` holds further keys, each after a comma.
std::string blockBetween(std::string_view id, const Vec3& low, const Vec3& high, std::string_view more = {});

/// A corridor along -Z, 3 m wide, with whatever stands in it. The player starts at the origin, on its floor.
Scene corridorWith(const std::string& obstacles);

/// Forty coarse shapes with every kind of bound, in nested groups that shear and mirror them.
Scene scatteredShapes();

/// In the order of the tree, shown or not.
std::vector<const Spatial*> everySpatialIn(const Scene& scene);
std::vector<const Geometry*> everyGeometryIn(const Scene& scene);

std::vector<std::string> idTexts(const std::vector<const Geometry*>& geometries);

} // namespace diorama
