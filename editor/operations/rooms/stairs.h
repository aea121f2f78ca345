#pragma once

#include "editor/operations/placement.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

/// Stairs that reach from a room's floor to the floor above, as they were when this was noted.
struct FittedStairs {
    struct Part {
        Id id;
        Transform local;
        Vec3 size{1};
    };

    Part steps;
    /// The cutter beside them in their group, if they have one.
    std::optional<Part> well;

    /// Appends the edits that make them `rise` higher than they were, with their well.
    void refit(Command& command, const Scene& scene, double rise) const;
};

std::vector<FittedStairs> fittedStairsIn(const Scene& scene, const Room& room);

/// How many steps the player needs to climb a height.
int stepsFor(const Scene& scene, double height);

bool isStairs(const Spatial& object);

/// Whether there is a floor above the foot of stairs that they could be fitted to. `block` need not be in the scene,
/// and `world` is its transform.
bool hasFloorAbove(const Document& document, const Block& block, const Affine& world);

/// Appends the edits that add stairs which reach the floor above, in a group with the cutter for their hole. `steps` is
/// outside the scene, and its transform is in the world. It fails if there is no floor above.
Result<> addFittedStairs(Operation& operation, const Document& document, std::unique_ptr<Block> steps,
                         const Node* parent = nullptr);

/// Fits the selected stairs between the floor that they stand on and the one above, and gives each its hole.
Result<Operation> fitSelectedStairs(const Document& document);

} // namespace diorama
