#pragma once

#include "editor/tools/drag.h"
#include "engine/geometry/solids/outlined.h"

namespace diorama {

// The handles that a selected room or extrusion shows in the Select, Move and Room tools.

/// The Room tool starts new rooms at the corners and walls of old ones, so it moves their handles a little inwards.
enum class HandlePlace : std::uint8_t { OnOutline, Inset };

struct RoomHandle {
    enum class Kind : std::uint8_t {
        Corner,
        /// A point of a corridor's line.
        Bend,
        Wall,
        /// Dragging it adds a corner to a wall.
        NewCorner,
        Height,
    };

    Id object;
    Kind kind = Kind::Corner;
    /// The corner, the point or the edge.
    std::size_t index = 0;
    /// What it holds, in the world.
    Vec3 point{0};
    /// Where it is drawn.
    Vec2 pixel{0};
    /// The way that a wall or a height moves on the screen, as a unit vector.
    Vec2 direction{0, -1};

    friend bool operator==(const RoomHandle&, const RoomHandle&) = default;
};

std::optional<RoomHandle> roomHandleAt(const PaneContext& context, const std::optional<Vec2>& position,
                                       HandlePlace place);

void drawRoomHandles(Overlay& overlay, const PaneContext& context, const std::optional<Vec2>& hover, HandlePlace place);

/// It is null if no handle is under the pointer.
std::unique_ptr<Drag> dragRoomHandle(const ToolContext& context, const Pointer& start, HandlePlace place);

/// A second click on a corner removes it. Returns whether the click was on a handle.
bool clickRoomHandle(const ToolContext& context, const Click& click, HandlePlace place);

} // namespace diorama
