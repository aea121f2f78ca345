#pragma once

#include "engine/mesh/polygon_fill.h"
#include "engine/render/drawing/flat_faces.h"

namespace diorama {

/// The parts of some edges that show, in pixels. A part shows if no face lies in front of it, and the surface that is
/// seen bends or breaks off there. So the seam between two solids that lie flush is left out too.
std::vector<FlatEdge> visibleLinesOf(std::span<const CameraSegment> edges, std::span<const FlatFace> faces,
                                     const View& view, double pixelScale);

} // namespace diorama
