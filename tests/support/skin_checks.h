#pragma once

#include "engine/geometry/solids/room.h"
#include "engine/scene/scene.h"

namespace diorama {

using WorldTriangle = std::array<Vec3, 3>;

/// What the rooms of a scene draw, or with `only`, what that object does. They are wound as they are seen.
std::vector<WorldTriangle> skinTrianglesOf(const Scene& scene, const Spatial* only = nullptr);

double enclosedVolume(std::span<const WorldTriangle> triangles);
double surfaceArea(std::span<const WorldTriangle> triangles);
/// It is 1 inside a closed surface and 0 outside. Anything else means a hole, or a face too many.
double windingNumberAt(std::span<const WorldTriangle> triangles, const Vec3& point);
/// The summed length of the edges that are not met by as many running the other way. It is 0 for a closed surface
/// without T-junctions.
double openEdgeLength(std::span<const WorldTriangle> triangles);

} // namespace diorama
