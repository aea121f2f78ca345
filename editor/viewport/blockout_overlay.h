#pragma once

#include "editor/viewport/pane_context.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

// Cutters draw nothing in the level, so panes show them as lines, and pick them by their volume.

/// Draws the edges of the cutters that are not selected, for the level to hide. It is for perspective panes.
void drawCutterGuides(Overlay& guides, const PaneContext& context);

/// Draws over the level: the selected cutters, and in a flat pane every cutter and the outline of every room.
void drawBlockoutOverlay(Overlay& overlay, const PaneContext& context);

void drawSolidOutline(Overlay& overlay, const Solid& solid, const Rgba& color, double width);

/// The cutters under a position that the pane shows, nearest first. In perspective, those beyond `maxDistance` along
/// the ray are hidden.
std::vector<const Solid*> cuttersAt(const PaneContext& context, const Vec2& position, double maxDistance);

/// The cutters that the pane shows whose middles lie in a rectangle.
std::vector<const Solid*> cuttersWithin(const PaneContext& context, const PixelRect& rect);

} // namespace diorama
