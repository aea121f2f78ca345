#pragma once

#include "engine/geometry/solids/convex.h"
#include "tests/support/dice.h"

namespace diorama {

/// The hull of a few points within 3 m of the origin. Half lie on a grid, so that many share a plane.
Polyhedron randomSolid(Dice& dice);

/// A turn, and a shift of up to `reach` along each axis.
Affine randomPlacement(Dice& dice, double reach = 5);

/// A facet without corners, for makeConvex().
Facet facetThrough(const Vec3& point, const Vec3& outward);

/// Expects a solid to be closed, convex, and no thinner than minThickness, with each corner in its facet's plane.
void expectSound(const Polyhedron& solid);

/// Worked out from the corners alone, and exact far from the origin too.
double measuredVolume(const Polyhedron& solid);
double measuredVolume(std::span<const Polyhedron> pieces);

/// How far a point lies behind the nearest facet's plane. Negative outside.
double depthInside(const Polyhedron& solid, const Vec3& point);

} // namespace diorama
