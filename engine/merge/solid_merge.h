#pragma once

#include "engine/merge/snapshot.h"
#include "engine/merge/value_merge.h"
#include "engine/scene/links.h"

namespace diorama {

/// Converts three versions of a solid to the values of brushes, since a block becomes a brush when it is first clipped
/// or has one face painted. Returns nothing unless one side is a brush and the other versions can be given as faces.
std::optional<Versions<Record>> valuesAsBrushes(Versions<const Snapshot&> solids);

/// Merges the values of three brushes. A face is known by its direction, and its surface goes with it.
MergedValues mergeBrushes(Versions<const Record&> brushes);

/// Whether two versions of a solid fill different spaces.
bool isReshaped(const Snapshot& before, const Snapshot& after);

/// Maps each brush that one side made by cutting up a solid to the id of that solid. A cut gives the first piece the
/// solid's id, and the others its place in the tree; that is how they are recognised.
IdMap piecesCutIn(const Scene& base, const Scene& side);

} // namespace diorama
