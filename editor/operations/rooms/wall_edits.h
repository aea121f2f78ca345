#pragma once

#include "editor/operations/rooms/reshaping.h"

namespace diorama {

/// One edge of a room's or an extrusion's outline.
struct WallOf {
    Id object;
    std::size_t edge = 0;

    friend bool operator==(const WallOf&, const WallOf&) = default;
};

/// A wall, and those of other rooms that are the same wall: they lie along it and touch it, beside it or above it.
std::vector<WallOf> wallsSharedWith(const Scene& scene, const WallOf& wall);

/// Whether an outline is a regular polygon with so many sides that a designer sees a circle.
bool isRound(std::span<const Vec2> outline);

/// Whether reshaping one room may reshape another. What is edited in a prefab has no say in the level around it.
bool mayFollow(const Room& follower, const Room& leader);

/// Moves edges along their normals, by `distance` outwards. The edges beside them keep their directions, and grow or
/// shrink. Where the next edge runs on in the same line, a step is put in.
void pushEdges(OutlineEdit& edit, const Outlined& outlined, std::span<const std::size_t> edges, double distance);

/// Moves walls by a world offset, each only across itself. A round outline changes its radius instead, and a corridor
/// its width. There is one edit for each object.
Result<std::vector<OutlineEdit>> wallsPushed(const Scene& scene, std::span<const WallOf> walls, const Vec3& offset);

/// Adds a corner in an edge. It is the corner after that edge's first.
OutlineEdit withCornerAdded(const Outlined& outlined, std::size_t edge, const Vec2& corner);

/// Moves one corner. Put on the corner before or after it, it is removed instead.
Result<OutlineEdit> withCornerMoved(const Outlined& outlined, std::size_t corner, const Vec2& place);

/// Takes corners out, and joins their neighbours.
Result<OutlineEdit> withCornersRemoved(const Outlined& outlined, std::span<const std::size_t> corners);

} // namespace diorama
