#pragma once

#include "engine/play/walkable_area.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Tints the floor that the player can reach, and the places that stop the player.
void addWalkableArea(DrawList& list, const WalkableArea& area);

} // namespace diorama
