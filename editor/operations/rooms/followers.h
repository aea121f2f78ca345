#pragma once

#include "editor/operations/rooms/corridors.h"

namespace diorama {

/// Takes along what belongs to moving objects without being inside them: the ends of their corridors, and the doors
/// and windows that cut nothing else. It notes how things stand when it is made, so a drag can use one throughout.
class MoveFollowers {
public:
    /// `moving` are the tops of what moves.
    MoveFollowers(const Scene& scene, std::span<const Spatial* const> moving);

    void follow(Command& command, const Scene& scene, const Motion& motion) const;

private:
    struct Opening {
        Placement carrier;
        /// The world transform of the moving object that it goes with.
        Affine mover;
    };

    CorridorEnds m_corridors;
    std::vector<Opening> m_openings;
};

/// Appends the edits for the followers of objects that each move by a motion of their own.
void followEach(Command& command, const Scene& scene, std::span<const Spatial* const> moving,
                const std::function<Motion(const Spatial&)>& motionOf);

/// Adds to the values that a designer has typed what should follow from them: all that follows a move, all that
/// Reshaping takes along when a room's height or wall changes, and for a block whose height changes, the move that
/// keeps it standing where it stood. It fails if a room's outline is too thin for the new wall.
Result<Command> withFollowers(const Scene& scene, Command command);

} // namespace diorama
