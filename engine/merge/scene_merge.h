#pragma once

#include "engine/merge/merge_conflict.h"
#include "engine/platform/files.h"

namespace diorama {

struct MergedScene {
    /// The scene is valid, whatever the conflicts. Its settings list them, after any that the two sides had left open.
    Scene scene;
    /// These are the conflicts of this merge alone.
    std::vector<MergeConflict> conflicts;
};

/// Joins two scenes that grew from one. Every change that either side made is in the result, on the object, face, track
/// or item that it was made to, or else is listed as a conflict.
///
/// The scenes are those of parseSceneAlone(), whose prefabs have no parts. `folder` is where their relative paths
/// start, if that is known. The merge fails only if the result would pass one of the limits of a scene.
Result<MergedScene> mergeScenes(const Scene& base, const Scene& ours, const Scene& theirs, const Path& folder = {});

} // namespace diorama
