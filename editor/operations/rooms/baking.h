#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Turns the selected blocks, rooms, roofs and extrusions into the plain brushes that look as they do now, holes and
/// all.
///
/// A room becomes a group with the same id, name and contents. Its roof and the rooms that it is joined to are
/// converted with it, since their shapes depend on it. Cutters that are left with nothing to cut are removed.
Result<Operation> convertToBrushes(const Document& document);

} // namespace diorama
