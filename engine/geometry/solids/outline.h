#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

/// A polygon on the ground, as corners [x, z]. It may be wound either way. Edge i runs from corner i to the next.
using Outline = std::vector<Vec2>;

inline constexpr std::size_t maxOutlineCorners = 1024;

/// In degrees. The walls of a round outline of 16 sides meet at 22.5, and a bend in a corridor is seldom below 30.
inline constexpr double outlineSmoothingAngle = 23;

inline Vec2 onGround(const Vec3& point) {
    return {point.x, point.z};
}

inline Vec3 atHeight(const Vec2& corner, double y) {
    return {corner.x, y, corner.y};
}

/// Its sign tells the winding.
double signedAreaOf(std::span<const Vec2> outline);
/// The unit normal of an edge that points out of the outline.
Vec2 outwardNormalOf(std::span<const Vec2> outline, std::size_t edge);
/// A point on an edge may count as inside or as outside.
bool encloses(std::span<const Vec2> outline, const Vec2& point);

/// Where on the segment from `a` to `b` the point nearest to `point` lies, from 0 to 1.
double fractionAlong(const Vec2& point, const Vec2& a, const Vec2& b);
double distanceToEdge(const Vec2& point, const Vec2& a, const Vec2& b);
/// To the nearest edge, from inside or outside.
double distanceToOutline(std::span<const Vec2> outline, const Vec2& point);

/// Fails, naming the corners, if there are fewer than three, if two are in one place, or if edges cross or touch.
Result<> checkOutline(std::span<const Vec2> outline);

/// Moves every edge outwards by `distance`, or inwards if that is negative, and mitres the corners. The result has a
/// corner for each of the outline's. An edge that shrinks to nothing on the way is left with both ends in one place.
///
/// The outline must pass checkOutline(). It fails if the moved edges run into each other.
Result<Outline> offsetOutline(std::span<const Vec2> outline, double distance);

/// The outline of a band along an open line, with square ends and mitred bends. Corner i lies to one side of the
/// line's point i, and the corners come back along the other side.
Result<Outline> outlineAround(std::span<const Vec2> line, double width);

/// A regular polygon whose edges touch a circle, with one of them square to each axis if `sides` divides by four.
Outline roundOutline(const Vec2& centre, double radius, int sides);

/// A convex part of an outline.
struct ConvexPart {
    /// Its signed area is positive.
    Outline corners;
    /// For each of its edges, the outline's edge that it is, or innerFacet if it only divides two parts.
    std::vector<std::size_t> edges;
};

/// Divides an outline that does not cross itself. Edges without length are passed over. No part has too many sides to
/// become a brush.
std::vector<ConvexPart> convexPartsOf(std::span<const Vec2> outline);

/// Stands a part between two heights. Its facets are its sides, whose indices are `part.edges`, and then its bottom and
/// its top, whose indices are 0.
Polyhedron prismOf(const ConvexPart& part, double bottom, double top);

/// Joins the sides of such a prism that lie in one plane, which a brush may not have twice.
Polyhedron withoutDoubledPlanes(const Polyhedron& prism);

} // namespace diorama
