#pragma once

#include "engine/geometry/skin/skin.h"

namespace diorama {

/// What is left of a solid after rooms and cutters have had their say, as convex pieces in the world that do not
/// overlap. This is what a format of brushes holds. Each facet has the surface and the alignment that the skin shows
/// there, to be used with the identity for `toTexture`.
///
/// A wall that two rooms share is among the pieces of only one. A cutter has none, and nor has a broken solid.
std::vector<Polyhedron> finishedPiecesOf(const Scene& scene, const Solid& solid);

} // namespace diorama
