#pragma once

#include "engine/scene/nodes/prefab.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Whether a plain group could hold all that the level says about a prefab. It could not hold overrides that wait for
/// their part, nor keep the meaning of links into a file that is missing.
bool unpacksWithoutLoss(const Prefab& prefab);

/// Names each prefab that packing leaves as a reference, and so the files that the packed level still needs.
Warnings packingWarnings(const Scene& scene);

} // namespace diorama
