#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The snap step, doubled until its lines are at least `minSpacing` metres apart.
double visibleGridStep(double step, double minSpacing);

/// Draws the grid on the plane of the picture in an axis view, and otherwise on the work plane, where it fades with
/// distance. `background` is what the lines should stand out from. They are tinted while a work plane is set.
void drawGrid(Overlay& overlay, const PaneContext& context, const Vec4& background);

/// Draws the work plane's coordinates along the top and left edges of an axis view.
void drawRulers(Overlay& overlay, const PaneContext& context, const Vec4& background);

} // namespace diorama
