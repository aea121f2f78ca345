#pragma once

#include "engine/scene/scene.h"

#include <unordered_set>

namespace diorama {

/// Rooms that join share their faces out, so one that is exported without its neighbour lacks some. This adds a
/// warning if there is such a room.
void warnOfOpenWalls(const Scene& scene, const std::unordered_set<const Spatial*>& exported, Warnings& losses);

} // namespace diorama
