#pragma once

#include "engine/io/compare/merge_conflict.h"

namespace diorama {

struct MergedScene {
    /// Valid, whatever the conflicts. Its settings list them, after any that the two sides had left open.
    Scene scene;
    /// Those of this merge.
    std::vector<MergeConflict> conflicts;
};

/// Joins two scenes that grew from one, by object and by property. A vector or a colour is one value.
MergedScene mergeScenes(const Scene& base, const Scene& ours, const Scene& theirs);

} // namespace diorama
