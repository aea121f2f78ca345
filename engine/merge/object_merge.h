#pragma once

#include "engine/merge/snapshot.h"
#include "engine/merge/value_merge.h"

namespace diorama {

struct MergedObject {
    /// It has our id, and is valid wherever both sides' versions were.
    std::unique_ptr<Object> object;
    Location location;
    std::vector<ValueConflict> conflicts;
    /// This is set if their place in the tree lost to ours. It holds their transform, and their order under "order".
    std::optional<Record> theirPlacement;
};

/// Merges an object that both sides have; the base may lack it. Returns nothing if their types cannot be joined.
/// If `refusal` is not empty, it is the reason why the shapes and places of two brushes must not be mixed.
std::optional<MergedObject> mergeObject(Versions<const Snapshot&> versions, const std::string& refusal = {});

/// Returns a node's translation, rotation and scale, with null for a default.
Record transformValuesOf(const Snapshot& node);

} // namespace diorama
