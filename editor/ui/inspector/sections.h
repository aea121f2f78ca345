#pragma once

#include "editor/ui/inspector/inspector_section.h"

namespace diorama {

// Several of the inspector's sections use these.

/// False for a cutter. It is never drawn or exported, so most sections mean nothing for it.
bool isNoCutter(const Object& object);

/// Adds a note that shows while one of the inspected solids or rooms has no shape, and says why.
void addShapeProblemNote(QVBoxLayout& column, const SectionContext& context);

/// One place for a surface.
struct SurfaceSlot {
    QString label;
    /// The surface there, or none. It is unset if the inspected objects differ.
    std::function<std::optional<Id>()> current;
    std::function<Result<Operation>(const SurfaceOffer& surface)> assignment;
    /// What having no surface is called.
    QString noneText = QObject::tr("None");
};

/// A row that chooses the surface in a slot.
QWidget* surfaceSlotRow(OpenLevel& level, const SurfaceSlot& slot);

/// What the ticked objects of a scope are for.
enum class ScopeUse : std::uint8_t { Lighting, Cutting };

/// A row that chooses the scope of some lights, or of some cutters.
QWidget* scopeRow(OpenLevel& level, const std::vector<Id>& owners, ScopeUse use);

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
