#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/scene.h"
#include "engine/visibility/culler.h"

namespace diorama {

/// How many geometries each kind of culling removed. One that several would remove counts for the first to reach it.
struct CullCounts {
    std::size_t frustum = 0;
    std::size_t portals = 0;
    std::size_t occlusion = 0;
    std::size_t tiny = 0;
    std::size_t occluders = 0;
};

struct ViewCullOptions {
    /// If this is off, things show through each other, so walls and occluders hide nothing.
    bool opaque = true;
    /// Objects smaller than this many pixels may be dropped, as long as together they cover little of the view.
    double minSize = 0;
    /// How many pixels a point or a line covers beyond its vertices.
    double thinMargin = 0;
};

struct VisibleSet {
    /// They come in no particular order. Screen polygons are never culled.
    std::vector<const Geometry*> geometries;
    CullCounts culled;
};

/// Finds what a view may show, from the scene's index: by frustum and section, by size, through portals, and behind
/// occluders that it chooses on the way. Apart from `minSize`, it never removes anything that would draw a pixel.
VisibleSet cullView(const Scene& scene, const View& view, const ViewFilter& filter, const ViewCullOptions& options);

} // namespace diorama
