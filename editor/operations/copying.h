#pragma once

#include "editor/operations/placement.h"
#include "engine/scene/copier.h"

namespace diorama {

/// Copies of the selection beside their originals, once for each motion. The copies become the selection.
Result<Operation> duplicateSelection(const Document& document, std::span<const Motion> motions);
Result<Operation> duplicateSelection(const Document& document);

/// A scene of the selection alone, where it stands in the world, with the resources that it uses.
Scene extractSelection(const Document& document);

struct Insertion {
    /// Borrowed.
    const Scene* scene = nullptr;
    /// Makes one object of this name out of the scene. Empty keeps its top-level objects as they are.
    std::string name;
    Vec3 offset{0};
};

/// Adds the contents of other scenes at the top level, and selects them. Resources that the document has already are
/// shared, so a kit of pieces ends up with one copy of its surface.
Operation insertScenes(const Scene& scene, std::span<const Insertion> insertions, const QString& text);

} // namespace diorama
