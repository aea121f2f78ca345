#pragma once

#include "engine/merge/value_merge.h"

namespace diorama {

/// Merges the members "outline" and "walls" of a room or an extrusion anew, if both sides changed either. Corners go by
/// matchCorners(), and a wall's surfaces go with the corner at which it starts.
void mergeOutline(MergedValues& merged, Versions<const Record&> records);

} // namespace diorama
