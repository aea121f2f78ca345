#pragma once

#include "editor/operations/rooms/openings.h"
#include "editor/tools/drag.h"

namespace diorama {

/// The wall under a position. From above, that is the nearest wall of a room if one is near, and otherwise, as in any
/// other pane, it is the surface that is drawn there.
std::optional<WallSpot> wallSpotAt(const PaneContext& context, const Vec2& position);

/// Where the ray through a position meets a wall's middle plane, in that wall's frame. From above, Y is left as it is.
std::optional<Vec2> pointOnWall(const PaneContext& context, const WallSpot& spot, const Vec2& position);

/// The door or the window that is in front at a position, if there is one that can be moved.
const Solid* openingAt(const PaneContext& context, const Vec2& position);

/// Slides the door or the window under the pointer along its wall, and on to other walls. With Shift it slides a copy.
/// It is null if there is none, or if it is one of several selected objects, which move together instead.
std::unique_ptr<Drag> slideOpening(const ToolContext& context, const Pointer& start);

} // namespace diorama
