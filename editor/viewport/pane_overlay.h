#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// Draws what a pane shows over the level whatever the tool: icons, rulers, dimensions and its measurement. `eye` is
/// another pane's view, to mark in an axis view.
void drawPaneOverlay(Overlay& overlay, const PaneContext& context, const Vec4& background,
                     const std::optional<View>& eye);

/// Draws a line with its length, and the steps along each axis of the work plane that make it up.
void drawMeasurement(Overlay& overlay, const Segment& segment, const Affine& workPlane);

} // namespace diorama
