#pragma once

#include "editor/ui/panes/viewport.h"

namespace diorama {

/// Makes the row of buttons that chooses the storey. It shows while the level has several, and the pane has no section.
QWidget* makeStoreyStrip(Viewport& viewport);

} // namespace diorama
