#pragma once

#include "editor/operations/placement.h"
#include "engine/scene/copier.h"

namespace diorama {

/// Adds copies of the selection beside their originals, once for each motion. The copies become the selection.
Result<Operation> duplicateSelection(const Document& document, std::span<const Motion> motions);
Result<Operation> duplicateSelection(const Document& document);

/// Returns a scene of the selection alone, where it stands in the world, with the resources that it uses.
Scene extractSelection(const Document& document);

/// A scene to copy into the level, and where it goes.
struct Insertion {
    /// The caller owns it.
    const Scene* scene = nullptr;
    /// The scene becomes one object of this name. If it is empty, the top-level objects stay as they are.
    std::string name;
    Vec3 offset{0};
};

/// Adds the contents of other scenes at the top level, and selects them. Resources that the document has already are
/// shared, so a kit of pieces ends up with one copy of its surface.
Operation insertScenes(const Scene& scene, std::span<const Insertion> insertions, const QString& text);

} // namespace diorama
