#pragma once

#include "engine/merge/snapshot.h"
#include "engine/merge/value_merge.h"

namespace diorama {

struct MergedObject {
    /// It has our id, and is valid wherever both sides' versions were.
    std::unique_ptr<Object> object;
    Location location;
    std::vector<ValueConflict> conflicts;
    /// Set if their place in the tree lost to ours. It holds their transform, and their order under "order".
    std::optional<Record> theirPlacement;
};

/// Merges an object that both sides have; the base may lack it. Nothing if the two are of types that cannot be joined.
/// If `refusal` is not empty, the shapes and places of two brushes are not to be mixed, for that reason.
std::optional<MergedObject> mergeObject(Versions<const Snapshot&> versions, const std::string& refusal = {});

/// The part of a node's values that says where it stands under its parent, with null for a default.
Record transformValuesOf(const Snapshot& node);

} // namespace diorama
