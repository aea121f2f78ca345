#pragma once

#include "editor/document/document.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

bool isCutter(const Object& object);

/// Whether two sets of convex pieces share more than a sliver. Each set has its own map to the world.
bool piecesOverlap(std::span<const Polyhedron> pieces, const Affine& toWorld, std::span<const Polyhedron> others,
                   const Affine& othersToWorld);
/// Whether a solid reaches into another, as that is before any cut. Of a room, only floor, walls and ceiling count.
bool reachesInto(const Solid& solid, const Solid& other);
/// The rooms into whose floor, walls or ceiling a solid reaches.
std::vector<const Room*> roomsReachedBy(const Scene& scene, const Solid& solid);

/// The names of some objects for a message, in quotation marks. Of a long list it gives the first few and a count.
QString namesInWords(std::span<const Spatial* const> objects);

/// The selected solids that can change between being solid and being a cutter.
std::vector<const Solid*> selectedForCutting(const Document& document);

/// Turns solids into cutters, and adds the blocks and brushes that each reaches into now to its scope. The note says
/// what they cut.
Result<Operation> makeCutters(const Document& document, std::span<const Solid* const> solids);
/// Turns the cutters among some solids into plain solids.
Result<Operation> makeSolids(std::span<const Solid* const> solids);

/// Adds a cutter the size of a door, which stands on `base`, to the room there.
Operation addCutter(const Document& document, const Vec3& base);

} // namespace diorama
