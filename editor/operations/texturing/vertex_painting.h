#pragma once

#include "editor/document/document.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

/// One touch of a brush in the world.
struct ColorDab {
    Vec3 centre{0};
    double radius = 1;
    Vec3 color{0};
    /// The share of the colour that a vertex takes at the centre. It fades to nothing at the radius.
    double strength = 1;
};

/// Colours the vertices of the rooms, blocks and brushes that a filter shows. It also switches their colours on.
Operation paintVertices(const Scene& scene, const ColorDab& dab, const ViewFilter& filter);

} // namespace diorama
