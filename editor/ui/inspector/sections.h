#pragma once

#include "editor/ui/inspector/inspector_section.h"

namespace diorama {

// Several of the inspector's sections use these.

/// A row that chooses the surface of one part of some geometries. If `part` is unset, it is for all their parts.
QWidget* surfaceSlotRow(OpenLevel& level, const std::vector<Id>& geometries, std::optional<std::size_t> part,
                        const QString& label);

/// Those of the objects that are still there and of class T.
template <class T>
std::vector<const T*> findAll(const Scene& scene, std::span<const Id> ids) {
    std::vector<const T*> found;
    for (const Id id : ids) {
        if (const T* object = scene.find<T>(id)) {
            found.push_back(object);
        }
    }
    return found;
}

} // namespace diorama
