#pragma once

#include "editor/operations/rooms/reshaping.h"
#include "engine/geometry/solids/room.h"

#include <QStringList>

namespace diorama {

/// A corridor as it was drawn: a line, in its room's space, and a width between the middles of its walls.
struct CorridorLine {
    std::vector<Vec2> points;
    double width = 0;

    /// It is unset if the object is no corridor, or has been reshaped into something else.
    static std::optional<CorridorLine> of(const Spatial& object);

    [[nodiscard]] Result<Outline> outline() const { return outlineAround(points, width); }
};

/// A room's outline in some other space, as a corridor's end needs it.
struct RoomPlan {
    Id room;
    Outline outline;
    double wall = 0;
    double height = 0;
};

/// The joining rooms whose floors lie near y = 0 of `frame` and that reach within `margin` of a point of that plane.
/// Their outlines are given in `frame`. Those that hold the point come first.
std::vector<RoomPlan> roomPlansAt(const Scene& scene, const Affine& frame, const Vec2& point, double margin,
                                  Id ignored = {});

/// Moves one end of a line along itself to where the corridor has just passed through the room's wall with its whole
/// width, so that the two join without a stub. If it never does, the end stays. Returns whether it joins.
bool settleEnd(CorridorLine& line, bool isLast, double wall, const RoomPlan& room);

/// Settles each end in the room that it is in or at. Returns the lowest height among those rooms, or infinity.
double settleEnds(CorridorLine& line, const Scene& scene, const Affine& frame, double wall, Id corridor = {});

/// The unlocked corridors that have an end in a room.
std::vector<const Room*> corridorsEndingIn(const Scene& scene, const Room& room);
/// The height that a corridor takes when a room that it ends in gets another. It is never more than it was.
double heightUnder(const Room& corridor, const Room& room, double roomHeight);

/// The new shapes that keep corridors joined to the rooms that some edits reshape. The name of each corridor that can
/// no longer reach its room is added to `parted`.
std::vector<OutlineEdit> corridorsRejoined(const Scene& scene, std::span<const OutlineEdit> edits, QStringList& parted);

/// Keeps the ends of corridors in rooms that are being moved. It notes how things stand when it is made.
class CorridorEnds {
public:
    /// `moving` are the tops of what moves.
    CorridorEnds(const Scene& scene, std::span<const Spatial* const> moving);

    /// Appends the edits for the corridors. One that cannot follow stays as it was.
    void follow(Command& command, const Scene& scene, const Motion& motion) const;

private:
    struct End {
        RoomPlan room;
        /// The point on the corridor's axis that lies deepest in the room. The corridor keeps aiming at it.
        Vec2 anchor{0};
        /// The world transform of the moving object that the room is, or is in. It is unset if the room stays.
        std::optional<Affine> mover;
    };

    struct Corridor {
        OutlineEdit shape;
        CorridorLine line;
        Affine world;
        double wall = 0;
        /// The first and the last.
        std::array<std::optional<End>, 2> ends;
    };

    static Result<Outline> outlineAfter(const Corridor& corridor, const Motion& motion);

    std::vector<Corridor> m_corridors;
    std::optional<Reshaping> m_reshaping;
};

} // namespace diorama
