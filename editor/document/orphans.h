#pragma once

#include "engine/scene/command.h"

namespace diorama {

/// Removes the meshes, images, effects and prefabs' resources that lost their last user in the command that
/// `inverse` undoes. Surfaces and shared states stay, because a designer chooses them from a library.
Command removeOrphans(const Scene& scene, const Command& inverse);

/// Removes every resource that no node uses, directly or through another resource.
Command removeUnusedResources(const Scene& scene);

} // namespace diorama
