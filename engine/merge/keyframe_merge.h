#pragma once

#include "engine/merge/value_merge.h"

namespace diorama {

/// Corrects the merge of a controller whose keys both sides changed. Its lists of times, values and slopes only mean
/// something together, so they are merged key by key, and a key is known by its time.
void mergeKeyframes(MergedValues& merged, Versions<const Record&> controllers);

} // namespace diorama
