#pragma once

#include "engine/scene/command.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/scene.h"

#include <QString>

namespace diorama {

/// A surface that the designer has chosen, and that the level need not have yet. It is added when it is first used, so
/// that looking through images leaves the level as it is.
struct SurfaceOffer {
    /// It is none for no surface.
    Id id;
    /// The surface and its images, with the surface last. It may be empty if the level has the surface.
    std::vector<std::shared_ptr<const Object>> resources;
    /// What went wrong in reading its images.
    QString note;

    /// The level's own surface if it has it, and otherwise the one on offer. It is null if there is neither.
    [[nodiscard]] const Surface* surfaceIn(const Scene& scene) const;
    /// Appends the edits that add what the level lacks.
    void addTo(const Scene& scene, Command& command) const;
};

} // namespace diorama
