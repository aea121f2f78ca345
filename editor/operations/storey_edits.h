#pragma once

#include "editor/document/document.h"

namespace diorama {

/// The level's storeys, from the bottom up. There are none until its inside has been found.
std::span<const Storey> storeysOf(const Document& document);

/// The height of the current storey's floor. It is unset while all storeys show.
std::optional<double> currentFloorOf(const Document& document);
/// Whether a floor at a height is on the current storey. Any is while all show.
bool isOnCurrentStorey(const Document& document, double floor);
/// What is drawn and placed over nothing lies in this frame's plane: the work plane if one is set, or else the current
/// storey's floor, or else the ground.
Affine groundPlaneOf(const Document& document);

/// Makes the next storey up (+1) or down (-1) the current one. Beyond the last, all show.
void stepStorey(Document& document, int direction);

/// With no storeys, they are found from the floors again.
Operation setStoreys(std::vector<Storey> storeys);

/// Shows or hides the layers that hold only tool brushes, such as the one that a map's clips and triggers come on.
Operation showToolLayers(const Scene& scene, bool shown);

} // namespace diorama
