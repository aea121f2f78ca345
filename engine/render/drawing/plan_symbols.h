#pragma once

#include "engine/render/drawing/plan_features.h"
#include "engine/render/overlay.h"

#include <set>

namespace diorama {

enum class PlanSymbol : std::uint8_t { Wall, Door, Window, Stairs, Start, Trigger, StoreyBelow };

/// Draws an arrow up each flight of stairs and each ramp. Returns whether there was one.
bool drawStairArrows(Overlay& overlay, const Scene& scene, const ViewFilter& filter);

/// Draws the doors, the windows, the stair arrows, the triggers and the starts over a plan. Returns which it used.
std::set<PlanSymbol> drawPlanSymbols(Overlay& overlay, const Scene& scene, const ViewFilter& filter);

/// Explains symbols in a row that starts at `left`, which is at half its height.
void drawLegend(Overlay& sheet, const std::set<PlanSymbol>& symbols, const Vec2& left);

/// Writes the length of each wall of the rooms along it, and the width and the depth of `contents` beside it.
void drawPlanDimensions(Overlay& overlay, const Scene& scene, const ViewFilter& filter, const Box& contents);

} // namespace diorama
