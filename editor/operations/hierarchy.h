#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Removes the selected subtrees, except for locked ones.
Result<Operation> deleteSelection(const Document& document);

// These keep every object where it is in the world, and refuse if that would take a sheared transform.

/// Moves the selection under `parent`, ahead of its child `before`, or to the end if that is null.
Result<Operation> reparentSelection(const Document& document, const Node& parent, const Spatial* before = nullptr);

/// Puts the selection into a new group, whose origin is at the middle of its base, on the nearest step of the grid.
Result<Operation> groupSelection(const Document& document, double gridStep);

/// Replaces each selected group by its children, which take over the states that it gave them.
Result<Operation> ungroupSelection(const Document& document);

} // namespace diorama
