#pragma once

#include "engine/query/regions.h"
#include "engine/render/draw_list.h"

namespace diorama {

// These are the marks that a draughtsman adds to a view. Each goes over what was added before it.

inline constexpr Rgba drawingInk{0.1, 0.11, 0.14, 1};

/// Washes the colours out, so that ink and a pencil's notes stand out from them.
void addWash(DrawList& list);

/// Adds feature lines along the creases, boundaries and silhouettes of objects. What lies in front hides them.
void addOutlines(DrawList& list);

struct CutStyle {
    Rgba edgeColor = drawingInk;
    bool hasCaps = true;
};

/// Caps the solids that the filter's section cuts through, and draws every cut edge bold.
void addCuts(DrawList& list, const Scene& scene, const ViewFilter& filter, const CutStyle& style = {});

/// Names groups and objects, the largest first, wherever there is room that no other label has taken. A plan gives the
/// areas of its rooms too.
void addLabels(DrawList& list, const Scene& scene, const ViewFilter& filter);

} // namespace diorama
