#pragma once

#include "engine/render/overlay.h"

namespace diorama {

/// A colour that stands out from a background.
inline Rgba inkOn(const Vec4& background) {
    const double luma = dot(Vec3(background), Vec3(0.3, 0.6, 0.1));
    const bool isLight = luma > 0.6;
    return isLight ? Rgba(0.1, 0.12, 0.15, 1) : Rgba(0.9, 0.93, 0.97, 1);
}

/// A position that is given along and across one side of the picture. Side 0 is horizontal, and side 1 vertical.
inline Vec2 onSide(int side, double along, double across) {
    return side == 0 ? Vec2(along, across) : Vec2(across, along);
}

/// Calls `visit` with the index and pixel coordinate of each multiple of `step` that an axis view shows along a side.
template <class Visit>
void forEachGridLine(const View& view, int side, double step, Visit visit) {
    // Find the world coordinates at the two ends of the side.
    const PixelRect& rect = view.viewport;
    const int axis = dominantAxis(side == 0 ? view.right() : view.up());
    const Vec2 low(rect.x, rect.y);
    const Vec2 high(rect.right(), rect.bottom());
    const double from = view.rayThrough(low).origin[axis];
    const double to = view.rayThrough(high).origin[axis];

    const auto first = static_cast<std::int64_t>(std::ceil(std::min(from, to) / step));
    const auto last = static_cast<std::int64_t>(std::floor(std::max(from, to) / step));
    for (std::int64_t index = first; index <= last; ++index) {
        // A line through the centres of pixels is crisp.
        const double fraction = (static_cast<double>(index) * step - from) / (to - from);
        const double pixelCentre = std::floor(glm::mix(low[side], high[side], fraction)) + 0.5;
        visit(index, pixelCentre);
    }
}

} // namespace diorama
