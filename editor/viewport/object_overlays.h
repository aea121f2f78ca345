#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// Draws what objects show over the level: their icons, what their types' appearances draw, and an arrow for each link.
void drawObjectOverlays(Overlay& overlay, const PaneContext& context);

/// Draws what the objects that are not selected show among the level's surfaces, which can hide it.
void drawObjectGuides(Overlay& guides, const PaneContext& context);

} // namespace diorama
