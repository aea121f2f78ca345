#pragma once

#include "editor/operations/brush_pieces.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/convex_edits.h"

namespace diorama {

// A block keeps its parameters until an edit needs its faces. It then becomes a brush, or a group of them.

/// At and below the selection, but for those that are locked or parts of a prefab.
std::vector<const Solid*> selectedSolids(const Document& document);
/// Whether its pieces can be edited as brushes. Those of a cutter can, and those of a room's shell never.
bool isEditable(const Solid& solid);

/// Empty for a broken brush.
std::vector<Polyhedron> worldPiecesOf(const Solid& solid);

/// Its one piece, in its own space. Refuses stairs and arches, which have several.
Result<Polyhedron> shapeOf(const Solid& solid);

/// Cuts the selection out of everything else, and removes it. If it reaches into a room, it becomes a cutter instead.
Result<Operation> subtractSelection(const Document& document);
/// Each solid becomes a group of its floor, walls and ceiling.
Result<Operation> hollowSelection(const Document& document, double wall);
/// These two leave one brush, in the place of the last one selected.
Result<Operation> intersectSelection(const Document& document);
Result<Operation> mergeSelection(const Document& document);

/// Takes off what lies in front of a world plane, or with `keepBoth`, only splits there.
Result<Operation> clipSelection(const Document& document, const Vec3& outward, const Vec3& through, bool keepBoth);

} // namespace diorama
