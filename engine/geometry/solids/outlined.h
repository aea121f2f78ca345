#pragma once

#include "engine/geometry/solids/outline.h"
#include "engine/scene/nodes/spatial.h"

namespace diorama {

/// What rooms and extrusions have in common: an outline in their own space, and a height above it.
struct Outlined {
    const Spatial* object = nullptr;
    std::span<const Vec2> outline;
    double height = 0;
    /// It is 0 for a platform.
    double wall = 0;
    /// Whether the last corner is joined to the first.
    bool isClosed = true;

    /// It is unset for any other object. A room's shell gives its room.
    static std::optional<Outlined> of(const Spatial& spatial);

    [[nodiscard]] std::size_t edgeCount() const { return isClosed ? outline.size() : outline.size() - 1; }
    [[nodiscard]] std::size_t cornerAfter(std::size_t corner) const { return (corner + 1) % outline.size(); }
    /// In the world, at a height in its own space.
    [[nodiscard]] Vec3 worldCorner(std::size_t corner, double y = 0) const {
        return object->world().point(atHeight(outline[corner], y));
    }
    /// A unit vector across an edge, in its own space. It points out of a closed outline.
    [[nodiscard]] Vec2 normalOf(std::size_t edge) const;

    /// Fails, saying why, if the object could not have this outline instead.
    [[nodiscard]] Result<> check(std::span<const Vec2> other) const;
};

} // namespace diorama
