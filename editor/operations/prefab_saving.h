#pragma once

#include "editor/operations/prefab_edits.h"

namespace diorama {

class FileGuard;

// These write a prefab's file at once, through the document's guard, and change nothing in the level.

/// Refuses to let a file be placed in itself.
tl::unexpected<Error> containsItself(const Path& file);

/// Writes the selection to a new file, with the point `base` of the world as its origin.
Result<> saveSelectionAsPrefab(const Document& document, const Path& path, const Vec3& base);

/// Replaces the objects in a prefab's file by the children of `open`. Its settings, its spare resources and all its ids
/// stay, so that the file changes only in what was edited.
Result<> saveContents(const Scene& level, const Prefab& open, FileGuard& guard);

/// Gives the objects in a prefab's file the values that these parts have in the level.
Result<> saveOverrides(const Document& document, const Prefab& prefab, std::span<const Override> overrides);

} // namespace diorama
