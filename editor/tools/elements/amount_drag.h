#pragma once

#include "editor/tools/drag.h"

namespace diorama {

/// The edits of the selected elements that need a length.
enum class ElementCommand : std::uint8_t { Extrude, Inset, Bevel, BevelUpright, SplitEdge, AddVertex };

/// Shows an edit at once, and lets the pointer or the keys set its length, with no button held. If the selection does
/// not suit the edit, it says why and makes no drag.
DragFactory editElementsWithPointer(ElementCommand command);

} // namespace diorama
