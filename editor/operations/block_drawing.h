#pragma once

#include "editor/document/operation.h"
#include "engine/geometry/solids/block.h"

namespace diorama {

/// A block as a designer has drawn it.
struct DrawnBlock {
    BlockForm form = BlockForm::Box;
    /// From the space of `box`, `heading` and `axis` to the world. It neither scales nor mirrors.
    Affine grid;
    Box box;
    /// Stairs and wedges rise along this, which is along X or Z.
    Vec3 heading{0, 0, -1};
    /// The axis of a cylinder or a tube.
    int axis = 1;
    /// The block joins the room around this point of the world, if there is one.
    Vec3 home{0};
    /// The object that it was drawn on, if any.
    Id drawnOn;
    bool cuts = false;
    /// Whether stairs under an upper floor reach up to it, and get a hole there.
    bool fitsStairs = false;
};

/// Whether a block is stairs that drawBlock() will fit to a floor above.
bool reachesFloorAbove(const Document& document, const DrawnBlock& drawn);

/// Adds the block, with the current surface, and selects it. A cutter has the blocks and brushes that it reaches into
/// for its scope, but no stairs other than those that it was drawn on.
Result<Operation> drawBlock(const Document& document, const DrawnBlock& drawn);

} // namespace diorama
