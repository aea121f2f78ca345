#pragma once

#include "engine/scene/scene.h"

namespace diorama {

// The controllers that work from where things are in the world. Each appends the values that it sets, and does nothing
// if its target is gone.

/// At an even speed, by the controller's own time.
void followPath(const Scene& scene, const Spatial& owner, const Controller& controller, double time,
                std::vector<PosedValue>& pose);

/// Cyclic coordinate descent: each joint in turn, from the tip up, swings the tip as near to the goal as its limits
/// allow. A goal out of reach leaves the chain pointing at it.
void reachForGoal(const Scene& scene, const Spatial& tip, const Controller& controller, std::vector<PosedValue>& pose);

} // namespace diorama
