#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

// These help a renderer to hand its device a bounded amount of work at a time.

/// Roughly how many pixels one instance of a batch can cover. For particles, it is those of one particle.
double pixelsReached(const DrawList& list, const Batch& batch, const Instance& instance);

/// Cuts a part into pieces of at most `maxCount` elements, which draw the same primitives in the same order. A loop of
/// lines stays whole, since no range of elements holds the line that closes it. `maxCount` is at least 6.
std::vector<MeshPart> splitPart(const MeshPart& part, std::uint32_t maxCount);

} // namespace diorama
