#include "engine/geometry/solids/polygon.h"

namespace diorama {

namespace {

/// Whether one of the edges of `a` runs along a gap between the two. This is half of the separating axis test.
bool hasSeparatingEdge(std::span<const Vec3> a, std::span<const Vec3> b, const Vec3& normal) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        const Vec3 across = normalizeOr(cross(a[(i + 1) % a.size()] - a[i], normal), Vec3(0));
        const auto along = [&](const Vec3& corner) { return dot(corner, across); };
        const auto [minA, maxA] = std::ranges::minmax(a, {}, along);
        const auto [minB, maxB] = std::ranges::minmax(b, {}, along);
        if (along(minB) > along(maxA) + minThickness || along(minA) > along(maxB) + minThickness) {
            return true;
        }
    }
    return false;
}

/// Each plane of the solid in turn splits off the part that lies outside it.
void addPartsOutside(std::vector<Polygon3>& parts, const Polygon3& polygon, const Polyhedron& solid) {
    std::vector<Polygon3> outside;
    Polygon3 rest = polygon;
    for (const Facet& facet : solid) {
        if (Polygon3 part = partBehind(rest, -facet.plane, -minThickness); hasArea(part)) {
            outside.push_back(std::move(part));
        }
        rest = partBehind(rest, facet.plane, minThickness);
    }

    // A solid that misses the polygon leaves it in one part.
    if (hasArea(rest)) {
        std::ranges::move(outside, std::back_inserter(parts));
    } else {
        parts.push_back(polygon);
    }
}

} // namespace

Vec3 areaVectorOf(std::span<const Vec3> polygon) {
    Vec3 twice(0);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return twice / 2.0;
}

bool hasArea(std::span<const Vec3> polygon) {
    double reach = 0;
    for (const Vec3& corner : polygon) {
        reach = std::max(reach, distance(corner, polygon.front()));
    }
    return length(areaVectorOf(polygon)) > weldDistance * reach;
}

Polygon3 partBehind(std::span<const Vec3> polygon, const Vec4& plane, double margin) {
    const auto heightOf = [&](const Vec3& point) { return dot(Vec3(plane), point) - plane.w - margin; };

    Polygon3 kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& from = polygon[i];
        const Vec3& to = polygon[(i + 1) % polygon.size()];
        if (heightOf(from) <= 0) {
            kept.push_back(from);
        }
        if (heightOf(from) * heightOf(to) < 0) {
            kept.push_back(mix(from, to, heightOf(from) / (heightOf(from) - heightOf(to))));
        }
    }
    return kept;
}

bool touchInPlane(std::span<const Vec3> a, std::span<const Vec3> b, const Vec3& normal) {
    return !hasSeparatingEdge(a, b, normal) && !hasSeparatingEdge(b, a, normal);
}

bool isBuried(std::span<const Vec3> face, const Vec3& normal, std::span<const Polyhedron> solids) {
    // The face is lifted clear of its own solid, and of those that are flush with it.
    Polygon3 lifted;
    for (const Vec3& corner : face) {
        lifted.push_back(corner + normal * (2 * minThickness));
    }

    std::vector<Polygon3> exposed{lifted};
    for (const Polyhedron& solid : solids) {
        std::vector<Polygon3> left;
        for (const Polygon3& part : exposed) {
            addPartsOutside(left, part, solid);
        }
        exposed = std::move(left);
    }
    return exposed.empty();
}

std::vector<Vec3> contactPointsOf(const Polyhedron& solid, const Polyhedron& other) {
    std::vector<Vec3> points;
    for (const Facet& facet : solid) {
        Polygon3 part = facet.corners;
        for (const Facet& side : other) {
            part = partBehind(part, side.plane, minThickness);
        }
        points.insert(points.end(), part.begin(), part.end());
    }
    return points;
}

} // namespace diorama
