#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Adds a cell around the selection, or one that stands on `base` if nothing with a size is selected.
Operation addCell(const Document& document, const Vec3& base);

/// Adds a portal that stands on `base`. Within reach of a cell's wall, it goes into that wall.
Operation addPortal(const Document& document, const Vec3& base);

/// Groups the selection under a level-of-detail node, from the most triangles to the fewest.
Result<Operation> groupAsLevelsOfDetail(const Document& document, double gridStep);

} // namespace diorama
