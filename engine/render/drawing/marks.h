#pragma once

#include "engine/query/regions.h"
#include "engine/render/draw_list.h"

namespace diorama {

// What a draughtsman adds to a view. Each goes over what was added before it.

inline constexpr Rgba drawingInk{0.1, 0.11, 0.14, 1};

/// Washes the colours out, so that ink and a pencil's notes stand out from them.
void addWash(DrawList& list);

/// Thin lines along the creases, rims and silhouettes of objects, hidden by what lies in front.
void addOutlines(DrawList& list);

/// Lines along the edges of a cut.
void addCutEdges(Overlay& overlay, std::span<const Segment> edges, const Rgba& color, double width);

/// Fills the solids that the filter's section cuts through, and draws every cut edge bold.
void addCuts(DrawList& list, const Scene& scene, const ViewFilter& filter);

/// Names groups and objects, the largest first, wherever there is room that no other label has taken.
void addLabels(DrawList& list, const Scene& scene, const ViewFilter& filter);

} // namespace diorama
