#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The snap step, doubled until its lines are at least `minSpacing` metres apart.
double visibleGridStep(double step, double minSpacing);

/// The ground plane in perspective, fading with distance; in an axis view, the plane of the picture. `background` is
/// what the lines should stand out from.
void drawGrid(Overlay& overlay, const Pane& pane, bool axisView, double step, const Vec4& background);

/// World coordinates along the top and left edges of an axis view.
void drawRulers(Overlay& overlay, double step, const Vec4& background);

/// A box's width and height, written beside it in an axis view.
void drawDimensions(Overlay& overlay, const Box& box);

} // namespace diorama
