#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

// None of these gives a solid that is open, concave or thinner than minThickness. Pieces that touch share a plane
// exactly. A new facet takes its surface and texture alignment from the old one that faces most nearly its way.

/// Passes a solid on, and fails if there is none or if it is thinner than minThickness.
Result<Polyhedron> unlessThin(Result<Polyhedron> solid);

/// Returns what lies behind a plane, or nothing if that is no more than a sliver.
std::optional<Polyhedron> clipped(const Polyhedron& solid, const Vec3& outward, const Vec3& through);

std::optional<Polyhedron> intersection(const Polyhedron& solid, const Polyhedron& other);

/// Says which pieces run the whole way through a cut solid: the upright ones, as the posts of a door do, or the
/// horizontal ones, as a room's floor and ceiling do.
enum class WholePieces : std::uint8_t { Upright, Horizontal };

/// Returns what is left of `solid`, in pieces that do not overlap. The result is unset if the cutter misses the solid,
/// and an empty list if the cutter takes all of it.
std::optional<std::vector<Polyhedron>> subtracted(const Polyhedron& solid, const Polyhedron& cutter,
                                                  WholePieces whole = WholePieces::Upright);

/// Returns walls that are `wall` metres thick, and lie inside the solid's outline.
Result<std::vector<Polyhedron>> hollowed(const Polyhedron& solid, double wall);

/// Moves one facet along its normal.
Result<Polyhedron> withFacetMoved(const Polyhedron& solid, std::size_t facet, double distance);

/// Returns the prism that stands on one facet.
Result<Polyhedron> extrusionOf(const Polyhedron& solid, std::size_t facet, double distance);

} // namespace diorama
