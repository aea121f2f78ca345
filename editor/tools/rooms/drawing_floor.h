#pragma once

#include "editor/operations/rooms/room_edits.h"
#include "editor/tools/drag.h"

namespace diorama {

/// The level plane that an outline is drawn on: the work plane, raised or lowered to where the drawing began.
class DrawingFloor {
public:
    /// It is unset if the pane sees that plane edge-on.
    static std::optional<DrawingFloor> at(const ToolContext& context, const Vec2& position, OutlineUse use,
                                          bool isCorridor);

    /// Its plane is y = 0.
    [[nodiscard]] const Affine& frame() const { return m_frame; }
    [[nodiscard]] Vec3 toWorld(const Vec2& point, double y = 0) const { return m_frame.point(atHeight(point, y)); }

    /// The point that the drawing began at, before snapping.
    [[nodiscard]] const Vec2& start() const { return m_start; }
    /// The point under a position. It is unset beyond the horizon.
    [[nodiscard]] std::optional<Vec2> under(const PaneContext& context, const Vec2& position) const;
    /// The same, but where a room other than `ignored` is drawn there, the point under that room's roof or wall.
    [[nodiscard]] std::optional<Vec2> underRoom(const PaneContext& context, const Vec2& position, Id ignored) const;

    /// A nearby corner or wall of a room other than `ignored`, so that turned rooms can share walls, or else the grid.
    [[nodiscard]] Vec2 snap(const ToolContext& context, const Pointer& pointer, const Vec2& point,
                            Id ignored = {}) const;

    /// Gives a drawing its frame. From above, a room that is drawn wholly within another stands on it, and `swaps`
    /// turns that choice round. Returns words for where it stands, or nothing if that is the plain floor.
    QString place(Drawing& drawing, const Scene& scene, bool swaps) const;

private:
    Affine m_frame;
    Vec2 m_start{0};
    /// Whether it began on the floor inside a room, where a room that stays inside is a hut.
    bool m_isIndoors = false;
    /// The room whose top it began on.
    Id m_standsOn;
    bool m_isFromAbove = false;
    /// Whether one storey is shown, which a room then leaves only if it is told to.
    bool m_keepsToStorey = false;
};

} // namespace diorama
