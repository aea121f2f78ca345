#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

/// Corners in space, counter-clockwise from the side that the polygon faces.
using Polygon3 = std::vector<Vec3>;

/// A vector along the polygon's normal that is as long as its area is large (Newell's method).
Vec3 areaVectorOf(std::span<const Vec3> polygon);

/// Whether it is wider than weldDistance, and so more than a line.
bool hasArea(std::span<const Vec3> polygon);

/// The part of a convex polygon that lies behind a plane, or at most `margin` before it. The plane is a BrushFace's.
Polygon3 partBehind(std::span<const Vec3> polygon, const Vec4& plane, double margin = 0);

/// Whether two convex polygons that lie in one plane overlap, or come within minThickness of each other.
bool touchInPlane(std::span<const Vec3> a, std::span<const Vec3> b, const Vec3& normal);

/// Whether the solids hide all of a convex face between them.
bool isBuried(std::span<const Vec3> face, const Vec3& normal, std::span<const Polyhedron> solids);

/// The corners of those parts of a solid's surface that touch another solid, or lie in it.
std::vector<Vec3> contactPointsOf(const Polyhedron& solid, const Polyhedron& other);

} // namespace diorama
