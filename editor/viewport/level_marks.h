#pragma once

#include "editor/viewport/pane_context.h"
#include "engine/play/walkable_area.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Figures, trigger boxes, paths, the text of notes, and an arrow for each link.
void drawLevelMarks(Overlay& overlay, const PaneContext& context);

/// Tints the floor that the player can reach, and the places that stop the player.
void addWalkableArea(DrawList& list, const WalkableArea& reach);

} // namespace diorama
