#pragma once

#include "editor/ui/state/open_level.h"

class QVBoxLayout;

namespace diorama {

class ActionRegistry;
class Previews;

// The parts of the inspector that no description can generate. Each adds itself to a column and follows the scene.

/// One fold for each kind of state, for spatials, surfaces or the scene.
void addStateSections(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& owners);
/// The stack of texture layers of geometries or surfaces.
void addLayerStack(QVBoxLayout& column, OpenLevel& level, Previews& previews, const std::vector<Id>& owners);
void addSurfaceSlots(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& geometries);
/// For one part, or for all of them.
QWidget* surfaceSlotRow(OpenLevel& level, const std::vector<Id>& geometries, std::optional<std::size_t> part,
                        const QString& label);

/// The texture lock of solids, and for one brush, the surface and alignment of its chosen face.
void addFaceSection(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& solids);

/// The file and the overrides of one prefab, or of one of its parts.
void addPrefabSection(QVBoxLayout& column, OpenLevel& level, const ActionRegistry& actions, Messages& messages,
                      const std::vector<Id>& objects);

/// One object's effects, morph targets and controllers, as far as it has any.
void addMotionSections(QVBoxLayout& column, OpenLevel& level, Id id);

/// The layer and the custom properties.
void addGameDetails(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& objects);

/// The falloff plot and the scope.
void addLightDetails(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& lights);
void addLightsReaching(QVBoxLayout& column, OpenLevel& level, Id geometry);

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
