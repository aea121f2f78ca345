#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// Draws the names of the rooms and an arrow up each flight of stairs, in a pane that looks straight down.
void drawPlanOverlay(Overlay& overlay, const PaneContext& context);

} // namespace diorama
