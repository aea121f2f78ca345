#pragma once

#include "editor/operations/placement.h"
#include "editor/operations/rooms/stairs.h"
#include "engine/geometry/solids/outlined.h"

namespace diorama {

/// An outline as it lies on the ground of another space. `toFrame` leads from its own space to that one.
Outline outlineIn(const Affine& toFrame, std::span<const Vec2> outline);

/// A new shape for a room or an extrusion, in its own space as that was when reshaping began.
struct OutlineEdit {
    Id object;
    Outline outline;
    double height = 0;
    /// If corners come or go, this holds the old edge that each new one stems from. Otherwise it is empty.
    std::vector<std::size_t> edgeSources;
    /// How far its base rises. `height` counts from the new base.
    double lift = 0;

    /// The edit that changes nothing, to start from.
    static OutlineEdit of(const Outlined& outlined);
};

/// Changes the outlines and heights of rooms and extrusions, and takes along what a designer expects to follow: doors
/// and windows stay in their walls, each wall keeps its surfaces, rooms above rise with a ceiling, and stairs that
/// reached the floor above still do.
///
/// It notes how things stand when it is made, and works out every edit from that. So a drag can use one throughout.
class Reshaping {
public:
    Reshaping(const Scene& scene, std::span<const Id> objects);

    /// The command that takes `scene`, as it is now, to the given shapes. Each must be for one of the objects. It
    /// fails, naming the object and the cause, if one of them cannot have its shape.
    [[nodiscard]] Result<Command> to(const Scene& scene, std::span<const OutlineEdit> edits) const;

    /// What rises and sinks with the ceiling of one of the rooms.
    [[nodiscard]] const std::vector<Placement>& above(Id room) const { return m_starts.at(room).above; }

private:
    /// A cutter that sits in a wall.
    struct Opening {
        /// The cutter, or the prefab or the group that it is a part of.
        Placement carrier;
        std::size_t wall = 0;
        /// These two are in the room's space.
        Vec2 centre{0};
        double halfWidth = 0;
    };

    struct Start {
        OutlineEdit shape;
        Placement placement;
        List walls;
        std::vector<Opening> openings;
        /// The rooms that stand on it, and the cutters that pass through those or through its ceiling.
        std::vector<Placement> above;
        /// What stands in a corridor.
        std::vector<Placement> contents;
        std::vector<FittedStairs> stairs;
    };

    static std::vector<Opening> openingsOf(const Scene& scene, const Outlined& room, IdSet& taken);
    static void noteWhatIsAbove(Start& start, const Scene& scene, const Room& room);
    static void moveContents(Command& command, const Scene& scene, const Start& start, const OutlineEdit& edit);
    static void moveOpenings(Command& command, const Scene& scene, const Start& start, const OutlineEdit& edit);

    std::unordered_map<Id, Start> m_starts;
};

/// Reshapes once, and lengthens or shortens the corridors that end in those rooms to match.
Result<Operation> reshapeOutlines(const Scene& scene, const QString& text, std::span<const OutlineEdit> edits);

/// The rooms that stand on one, those that stand on them, and so on.
std::vector<const Room*> roomsStandingOn(const Scene& scene, const Room& room);

} // namespace diorama
