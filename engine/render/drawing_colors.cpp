#include "engine/render/drawing_colors.h"

#include "engine/inside/cutaway.h"

namespace diorama {

HeightTint HeightTint::of(const Scene& scene, const ViewFilter& filter) {
    // In metres. Over less, one step would change the colour as much as a storey does.
    constexpr double minRange = 7;

    Box box = scene.root().worldBound().box();
    if (filter.cutaway && !filter.cutaway->interior().floorExtent().isEmpty()) {
        box = filter.cutaway->interior().floorExtent();
    }

    HeightTint tint{.colors = {Vec3(0.7, 0.8, 0.91), Vec3(0.83, 0.91, 0.82), Vec3(0.99, 0.89, 0.74)}};
    tint.bottom = box.isEmpty() ? 0 : box.min.y;
    tint.top = std::max(box.max.y, tint.bottom + minRange);
    return tint;
}

Vec3 HeightTint::colorAt(double height, const Vec3& normal) const {
    const double along = 2 * std::clamp((height - bottom) / (top - bottom), 0.0, 1.0);
    const Vec3 tint = mix(mix(colors[0], colors[1], std::min(along, 1.0)), colors[2], std::max(along - 1, 0.0));
    return tint * (0.76 + 0.24 * std::abs(normal.z) + 0.05 * (normal.y - normal.x));
}

Vec4 fillColorOf(const Geometry& geometry, std::size_t part, bool byLayer) {
    const SurfaceUse use = useOf(geometry.surfaceOf(part));
    if (use != SurfaceUse::Ordinary) {
        return use == SurfaceUse::Sky ? Vec4(0.55, 0.75, 1, 0.3) : Vec4(1, 0.62, 0.2, 0.4);
    }
    if (!byLayer) {
        return Vec4(1);
    }

    constexpr double paleness = 0.6;
    const Layer* layer = geometry.layerInForce();
    return {mix(layer ? layer->color : Vec3(0.72), Vec3(1), paleness), 1};
}

Vec4 wireColorOf(const Geometry& geometry) {
    if (const Layer* layer = geometry.layerInForce()) {
        return {layer->color, 1};
    }

    constexpr std::array<Vec3, 6> groupColors{{{0.45, 0.68, 0.9},
                                               {0.5, 0.76, 0.5},
                                               {0.85, 0.72, 0.38},
                                               {0.75, 0.55, 0.88},
                                               {0.35, 0.76, 0.74},
                                               {0.88, 0.52, 0.56}}};
    const Node& group = *geometry.parent();
    return {group.id ? groupColors[group.id.bits() % groupColors.size()] : Vec3(0.55, 0.6, 0.66), 1};
}

} // namespace diorama
