#pragma once

#include "engine/scene/command.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

/// The values that a level saved for one part of a prefab, and that no part takes any more. The part was renamed in its
/// model or deleted, or the values no longer fit it. They stay in the level's file until they are reattached or
/// discarded.
struct LostOverride {
    /// The key among the prefab's overrides.
    std::string part;
    Record values;
};

/// Whether a placeholder stands in for the prefab, or for one at any depth in it.
bool holdsMissingFile(const Prefab& prefab);

/// Lists a prefab's lost overrides. There are none while it is edited in place or holds a missing file, since the parts
/// may yet come back.
std::vector<LostOverride> lostOverridesOf(const Prefab& prefab);

/// Names the values, as in "translation, properties (loot)".
std::string valuesInWords(const LostOverride& lost);

/// One warning for a prefab that has lost overrides, and none for any other.
Warnings lostOverrideWarnings(const Prefab& prefab);

/// The parts that have all the properties that were overridden. The most likely one comes first.
std::vector<const Spatial*> partsThatCouldTake(const Prefab& prefab, const LostOverride& lost);

/// Gives the values to `part`. Links and scopes that named the part that is gone then name this one.
Command reattachOverride(const Scene& scene, const Prefab& prefab, const LostOverride& lost, const Spatial& part);

Command discardOverride(const Prefab& prefab, const LostOverride& lost);

} // namespace diorama
