#pragma once

#include "editor/document/operation.h"

namespace diorama {

/// They are sorted by name.
std::vector<const Layer*> levelLayersOf(const Scene& scene);

/// Adds a layer with a name of its own. Its colour is the next of six.
Operation newLevelLayer(const Scene& scene, Id id);

/// Its objects stay in the level, on no layer.
Operation deleteLevelLayer(const Scene& scene, Id layer);

/// Returns the objects that name the layer themselves, without their descendants.
std::vector<Id> objectsOnLayer(const Scene& scene, Id layer);

} // namespace diorama
