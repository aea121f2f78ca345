#pragma once

#include "engine/math/vector.h"

#include <span>
#include <vector>

namespace diorama {

/// One face of a convex hull.
struct HullPlane {
    /// Of unit length.
    Vec3 outward;
    /// One of the points.
    Vec3 through;
};

/// The faces of the smallest convex solid around some distinct points, each once, however many points lie in it. There
/// are fewer than four if the points lie in one plane. A point lies in a plane if it is within `tolerance` of it.
///
/// This is gift wrapping (Chand and Kapur, 1970): a plane that touches the points is tipped over each edge of what it
/// touches, until it meets another point. It takes time in proportion to the points times the edges. Quickhull would be
/// faster on large sets, but brushes are small and full of coplanar corners, which wrapping takes a whole face at a
/// time.
std::vector<HullPlane> hullPlanesOf(std::span<const Vec3> points, double tolerance);

} // namespace diorama
