#pragma once

#include "editor/tools/drag.h"

namespace diorama {

/// How far an arrow key, Page Up or Page Down moves things: one step of the grid, along the axis of the work plane that
/// is nearest to the key's direction in the pane. It is unset for any other key.
std::optional<Vec3> nudgeOffsetOf(const PaneContext& context, const Key& key);

void nudgeSelection(Document& document, const Vec3& offset);

} // namespace diorama
