#include "editor/tools/blockout/sheet_drag.h"

#include "editor/document/number_text.h"
#include "editor/operations/placement.h"

namespace diorama {

Sheet Sheet::facing(const Vec3& normal, const Vec3& point) {
    const bool isLevel = std::abs(normal.y) > 0.999;
    const Vec3 across = isLevel ? Vec3(1, 0, 0) : normalize(cross(Vec3(0, 1, 0), normal));
    const Mat3 axes(tidy(across), tidy(cross(normal, across)), tidy(normal));
    return {axes, point * axes};
}

std::optional<Vec3> Sheet::under(const View& view, const Vec2& position) const {
    // Near the horizon, one pixel would stretch a drawing for kilometres.
    constexpr double maxDistance = 1e4;

    const Ray ray = view.rayThrough(position);
    const std::optional<double> t = Plane{axes[2], -start.z}.intersect(ray);
    if (!t || (!view.frustum.orthographic && (*t <= 0 || *t >= maxDistance))) {
        return std::nullopt;
    }
    return ray.at(*t) * axes;
}

QString sizeInWords(const Vec3& size) {
    return QString("%1 × %2 × %3 m").arg(formatNumber(size.x), formatNumber(size.y), formatNumber(size.z));
}

} // namespace diorama
