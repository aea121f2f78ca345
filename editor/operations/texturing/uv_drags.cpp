#include "editor/operations/texturing/uv_drags.h"

#include "editor/operations/placement.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

Operation setTrims(const QString& text, const Surface& surface, std::span<const Vec4> trims) {
    List values;
    for (const Vec4& trim : trims) {
        values.push_back(toValue(trim));
    }
    return {text, commandOf(SetValue{surface.id, "trims", std::move(values)})};
}

} // namespace

Vec2 UvSnapping::correctionFor(std::span<const Vec2> points) const {
    Vec2 correction(0);
    for (int axis = 0; axis < 2 && texels != Vec2(0); ++axis) {
        std::vector<double> edges{0};
        for (const Vec4& trim : trims) {
            edges.insert(edges.end(), {trim[axis], trim[axis + 2]});
        }

        double nearest = infinity;
        for (const Vec2& point : points) {
            for (const double edge : edges) {
                const double gap = std::remainder(edge - point[axis], 1.0);
                nearest = std::abs(gap) < std::abs(nearest) ? gap : nearest;
            }
        }
        correction[axis] =
            std::abs(nearest) < reach[axis] ? nearest : -std::remainder(points.front()[axis], 1 / texels[axis]);
    }
    return correction;
}

std::vector<Vec2> uvCornersOf(const FaceMapping& face) {
    std::vector<Vec2> corners;
    for (const std::vector<Vec3>& polygon : face.polygons) {
        for (const Vec3& corner : polygon) {
            corners.push_back(face.projection.uvOf(corner));
        }
    }
    return corners;
}

double snappedTurnOf(const FaceMapping& face, double angle) {
    constexpr double step = pi / 12;
    const Vec3 across = face.repeatVectors()[0];
    double correction = -std::remainder(angle, step);
    for (const std::vector<Vec3>& polygon : face.polygons) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec3 edge = polygon[(i + 1) % polygon.size()] - polygon[i];
            const double toEdge = std::atan2(dot(cross(across, edge), face.normal), dot(across, edge));
            const double gap = std::remainder(toEdge - angle, pi / 2);
            correction = std::abs(gap) < std::abs(correction) ? gap : correction;
        }
    }
    return angle + correction;
}

Result<Operation> addTrim(const Surface& surface, const UvBox& rectangle) {
    constexpr double minSide = 1e-4;
    const Vec2 low = clamp(rectangle.min, 0.0, 1.0);
    const Vec2 high = clamp(rectangle.max, 0.0, 1.0);
    if (high.x - low.x < minSide || high.y - low.y < minSide) {
        return refusal(QObject::tr("Drag a rectangle on the image."));
    }

    std::vector<Vec4> trims = surface.trims;
    trims.emplace_back(tidy(low.x), tidy(low.y), tidy(high.x), tidy(high.y));
    return setTrims(QObject::tr("Mark Trim"), surface, trims);
}

Operation removeTrimAt(const Surface& surface, const Vec2& point) {
    const auto areaIfHolding = [&](const Vec4& trim) {
        const bool holds = point.x >= trim.x && point.x <= trim.z && point.y >= trim.y && point.y <= trim.w;
        return holds ? (trim.z - trim.x) * (trim.w - trim.y) : infinity;
    };

    std::vector<Vec4> trims = surface.trims;
    if (const auto smallest = std::ranges::min_element(trims, {}, areaIfHolding);
        smallest != trims.end() && areaIfHolding(*smallest) < infinity) {
        trims.erase(smallest);
    }
    return setTrims(QObject::tr("Remove Trim"), surface, trims);
}

} // namespace diorama
