#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The snap step, doubled until its lines are at least `minSpacing` metres apart.
double visibleGridStep(double step, double minSpacing);

/// Draws the grid on the plane of the picture in an axis view, and otherwise on the ground, where it fades with
/// distance. `background` is what the lines should stand out from.
void drawGrid(Overlay& overlay, const Pane& pane, bool axisView, double step, const Vec4& background);

/// Draws world coordinates along the top and left edges of an axis view.
void drawRulers(Overlay& overlay, double step, const Vec4& background);

/// Writes a box's width and height beside it in an axis view.
void drawDimensions(Overlay& overlay, const Box& box);

} // namespace diorama
