#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// A flat geometry that a pane sees edge-on, so that its faces cover no pixel.
struct EdgeOnPanel {
    const Geometry* geometry = nullptr;
    /// The line that stands for it, in the world.
    Segment line;
};

/// There are none in perspective.
std::vector<EdgeOnPanel> edgeOnPanelsIn(const PaneContext& context);

/// What is drawn only as lines near a position, the nearest first: panels that are seen edge-on, and in a wireframe,
/// solids.
std::vector<const Geometry*> linesAt(const PaneContext& context, const Vec2& position);

} // namespace diorama
