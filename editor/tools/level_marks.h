#pragma once

#include "editor/tools/tool.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Figures, trigger boxes, paths, the text of notes, and an arrow for each link.
void drawLevelMarks(Overlay& overlay, const ToolContext& context);

/// Tints the floor that the player can reach, and the places that stop the player.
void addWalkableArea(DrawList& list, const WalkableArea& reach);

} // namespace diorama
