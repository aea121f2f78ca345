#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The box around objects in the space of a frame that neither scales nor mirrors.
Box extentIn(const Affine& frame, std::span<const Spatial* const> spatials);

/// Writes the selection's sizes beside it in an axis view. They are along its own axes if all its objects share
/// theirs, and otherwise along the work plane's.
void drawDimensions(Overlay& overlay, const Document& document);

} // namespace diorama
