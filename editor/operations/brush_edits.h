#pragma once

#include "editor/document/operation.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/convex_edits.h"

namespace diorama {

// A block keeps its parameters until an edit needs its faces. It then becomes brushes, the first of which has its id.

/// At and below the selection, but for those that are locked or parts of a prefab.
std::vector<const Solid*> selectedSolids(const Document& document);
/// Whether its pieces can be edited as brushes. Those of a cutter can, and those of a room's shell never.
bool isEditable(const Solid& solid);

/// Empty for a broken brush.
std::vector<Polyhedron> worldPiecesOf(const Solid& solid);

/// Its one piece, in its own space. Refuses stairs and arches, which have several.
Result<Polyhedron> shapeOf(const Solid& solid);

/// Appends the edits that put a brush for each piece, which is in the solid's space, in its place. Selects them.
void replaceByBrushes(Operation& operation, const Solid& solid, std::span<const Polyhedron> pieces);

/// Takes a world-space volume out of every solid that it reaches into, but those in `spared`.
Result<Operation> cutOut(const Document& document, const QString& text, std::span<const Polyhedron> cutters,
                         std::span<const Solid* const> spared = {});

/// Cuts the selection out of everything else, and removes it.
Result<Operation> subtractSelection(const Document& document);
Result<Operation> hollowSelection(const Document& document, double wall);
/// These two leave one brush, in the place of the last one selected.
Result<Operation> intersectSelection(const Document& document);
Result<Operation> mergeSelection(const Document& document);
Result<Operation> convertToBrushes(const Document& document);

/// Takes off what lies in front of a world plane, or with `keepBoth`, only splits there.
Result<Operation> clipSelection(const Document& document, const Vec3& outward, const Vec3& through, bool keepBoth);

/// Locking keeps textures where they are now. Unlocking aligns them with the world again.
Operation setTextureLock(std::span<const Solid* const> solids, bool locked);

/// Lets `change` restyle the facets of a solid. It is also given the map to the space that textures are aligned in.
Result<Operation> restyleFaces(const QString& text, const Solid& solid,
                               const std::function<void(Polyhedron&, const Affine&)>& change);

} // namespace diorama
