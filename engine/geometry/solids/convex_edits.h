#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

// None of these gives a solid that is open, concave or thinner than minThickness. Pieces that touch share a plane
// exactly. New facets look like the old one that faces most nearly their way.

/// What lies behind a plane. Nothing if that is no more than a sliver.
std::optional<Polyhedron> clipped(const Polyhedron& solid, const Vec3& outward, const Vec3& through);

std::optional<Polyhedron> intersection(const Polyhedron& solid, const Polyhedron& other);

/// Which pieces run the whole way through a cut solid.
enum class WholePieces : std::uint8_t { Upright, Level };

/// What is left of `solid`, in pieces that do not overlap. Nothing if the cutter misses it.
std::optional<std::vector<Polyhedron>> subtracted(const Polyhedron& solid, const Polyhedron& cutter,
                                                  WholePieces whole = WholePieces::Upright);

/// The walls of the solid, inside its outline.
Result<std::vector<Polyhedron>> hollowed(const Polyhedron& solid, double wall);

/// Moves one facet along its normal.
Result<Polyhedron> withFacetMoved(const Polyhedron& solid, std::size_t facet, double distance);

/// The prism that stands on one facet.
Result<Polyhedron> extrusionOf(const Polyhedron& solid, std::size_t facet, double distance);

/// Fails if that would put any corner inside the solid, which is what a dent would take.
Result<Polyhedron> withVerticesMoved(const Polyhedron& solid, std::span<const Vec3> vertices, const Vec3& offset);

/// Sizes and slides the image so that it covers the facet once.
void fitTexture(Facet& facet, const Affine& toTexture);

} // namespace diorama
