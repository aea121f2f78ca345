#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

/// Returns convex pieces that fill a closed surface and do not overlap. There is one if the surface is convex.
///
/// Only the corners and the styles of the facets count, and not their planes. A facet whose corners are not in one
/// plane is folded outwards. Wherever it can, it uses no vertices but the surface's own, so that the pieces stay joined
/// when one of those is moved again. It fails if the surface has no thickness, or passes through itself.
Result<std::vector<Polyhedron>> convexPiecesWithin(std::span<const Facet> surface);

} // namespace diorama
