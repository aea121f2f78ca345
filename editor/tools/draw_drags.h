#pragma once

#include "editor/tools/tool.h"

namespace diorama {

// The drags that stretch a rectangle or a line over a surface, the ground, or the plane of a flat view.

/// For the Draw, Room, Opening and Clip tools. Null if there is nothing to work on, which it says.
std::unique_ptr<Drag> beginDrawing(const ToolContext& context, const Pointer& start);

/// Cuts a door that the player fits through into the wall under the pointer, or with Shift, a window.
void cutStandardOpening(const ToolContext& context, const Pointer& pointer);

} // namespace diorama
