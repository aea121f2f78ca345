#pragma once

#include "editor/operations/rooms/corridors.h"
#include "engine/format/prefab_loader.h"

namespace diorama {

/// Takes along what belongs to moving objects without being inside them: the rooms that stand on nothing else, the
/// ends of their corridors, and the doors and windows that cut nothing else. It notes how things stand when it is made,
/// so a drag can use one throughout.
class MoveFollowers {
public:
    /// `moving` are the tops of what moves.
    MoveFollowers(const Scene& scene, std::span<const Spatial* const> moving);

    void follow(Command& command, const Scene& scene, const Motion& motion) const;

private:
    /// An object that moves rigidly with another.
    struct Carried {
        Placement placement;
        Affine world;
        /// The world transform of the moving object that it goes with.
        Affine mover;
    };

    std::vector<const Room*> findUpperRooms(const Scene& scene, std::span<const Spatial* const> moving);
    void findOpenings(const Scene& scene, std::span<const Spatial* const> moving);

    std::vector<Carried> m_upperRooms;
    std::vector<Carried> m_openings;
    std::optional<CorridorEnds> m_corridors;
};

/// Appends the edits for the followers of objects that each move by a motion of their own.
void followEach(Command& command, const Scene& scene, std::span<const Spatial* const> moving,
                const std::function<Motion(const Spatial&)>& motionOf);

/// Appends the edits that take back what followed the objects of a prefab while it was edited in place. `file` is what
/// they go back to.
void followDiscard(Command& command, const Scene& scene, const Prefab& open, const PrefabFile& file);

/// Adds to the values that a designer has typed what should follow from them: all that follows a move, all that
/// Reshaping takes along when a room's height or wall changes, and for a block whose height changes, the move that
/// keeps it standing where it stood. It fails if a room's outline is too thin for the new wall.
Result<Command> withFollowers(const Scene& scene, Command command);

} // namespace diorama
