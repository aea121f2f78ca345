#pragma once

#include "editor/document/operation.h"

namespace diorama {

/// Sorted by name.
std::vector<const Layer*> levelLayersOf(const Scene& scene);

/// Under a name and in a colour that the others do not have.
Operation newLevelLayer(const Scene& scene, Id id);

/// Its objects stay, on no layer.
Operation deleteLevelLayer(const Scene& scene, Id layer);

/// Those that name it themselves.
std::vector<Id> objectsOnLayer(const Scene& scene, Id layer);

} // namespace diorama
