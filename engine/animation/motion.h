#pragma once

#include "engine/scene/scene.h"

namespace diorama {

// These controllers work from where things are in the world. Each appends the values that it sets, and does nothing
// if its target is gone.

/// Moves the owner along a path at an even speed. `time` is the controller's own.
void followPath(const Scene& scene, const Spatial& owner, const Controller& controller, double time,
                std::vector<PosedValue>& pose);

/// Turns the tip's ancestors so that the tip touches its goal, by cyclic coordinate descent: each joint in turn, from
/// the tip up, swings the tip as near to the goal as its limits allow. A goal out of reach leaves the chain pointing at
/// it.
void solveInverseKinematics(const Scene& scene, const Spatial& tip, const Controller& controller,
                            std::vector<PosedValue>& pose);

} // namespace diorama
