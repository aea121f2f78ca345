#pragma once

#include "engine/mesh/polygon_fill.h"
#include "engine/render/renderer.h"

#include <variant>

namespace diorama {

/// A page of a line drawing, as shapes that are painted in order. Lengths are in pixels from its top left corner.
struct VectorPage {
    /// Polygons that are filled as one shape, so that no seam shows between them. They all wind the same way.
    struct Fill {
        std::vector<std::vector<Vec2>> polygons;
        Rgba color;
    };

    /// Lines with round ends.
    struct Stroke {
        std::vector<FlatEdge> lines;
        Rgba color;
        double width = 1;
    };

    using Shape = std::variant<Fill, Stroke, OverlayText>;

    Vec2 size{0};
    double dpi = 96;
    std::vector<Shape> shapes;
};

/// A frame's own page, with its hidden lines removed. Its later pages are not looked at.
VectorPage vectorPageOf(const Frame& frame);

} // namespace diorama
