#pragma once

#include "editor/document/operation.h"
#include "engine/scene/links.h"

namespace diorama {

// A prefab that is edited in place shares its surfaces, states and effects with the level, so a change to one of them
// shows everywhere at once. A snapshot of their values lets Discard take such a change back.

/// Records the values of the resources to which `ids` maps, by their ids. `command` may be about to add some of them.
/// Meshes and images are left out, since they follow their files. It is null if there is nothing to record.
Value snapshotOfResources(const Scene& scene, const Command& command, const IdMap& ids);

/// Says whether a snapshot, which may be null, has a record of a resource.
bool isRecorded(const Value* snapshot, Id resource);

/// Says whether a snapshot, which may be null, records the very values that a resource has now.
bool isAsRecorded(const Value* snapshot, const Resource& resource);

/// Appends the edits that give the resources their recorded values again. An image that has left the level meanwhile
/// comes back from the prefab's `file`. The operation's note names a resource that cannot be restored in full.
void restoreResources(Operation& operation, const Scene& scene, const Value& snapshot, const Scene& file);

} // namespace diorama
