#pragma once

#include "editor/tools/rooms/drawing_floor.h"

namespace diorama {

enum class OutlineShape : std::uint8_t { Rectangle, Round, Corners, Corridor };

/// The Room tool's options, as a drawing begins with them.
struct OutlineOptions {
    OutlineShape shape = OutlineShape::Rectangle;
    OutlineUse use = OutlineUse::Room;
    double height = 3;
    double wall = 0.25;
    /// Between the middles of a corridor's walls.
    double width = 2;
    int sides = 24;
};

/// Stretches a rectangle from a corner, a round outline from its centre, or a straight corridor.
std::unique_ptr<Drag> dragOutline(const ToolContext& context, const Pointer& start, const DrawingFloor& floor,
                                  const OutlineOptions& options);

/// Clicks out an outline or a corridor, a corner at a time.
std::unique_ptr<Drag> clickOutline(const ToolContext& context, const Pointer& start, const DrawingFloor& floor,
                                   const OutlineOptions& options);

} // namespace diorama
