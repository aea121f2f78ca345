#include "engine/geometry/solids/convex_edits.h"

namespace diorama {

namespace {

Result<Polyhedron> unlessThin(Result<Polyhedron> solid) {
    if (!solid || std::ranges::any_of(
                      *solid, [&](const Facet& facet) { return depthBehind(*solid, facet) < minThickness * 0.999; })) {
        return fail("the brush would have no thickness");
    }
    return solid;
}

std::optional<Polyhedron> behind(const Polyhedron& solid, const Vec4& plane) {
    // A cut that would only shave a sliver off is not made, since it would leave a tiny face.
    BrushFace opposite;
    opposite.plane = -plane;
    if (depthBehind(solid, opposite) < minThickness) {
        return solid;
    }
    Polyhedron facets = solid;
    facets.push_back(facetTowards(solid, plane));
    facets.back().plane = plane + 0.0;
    Result<Polyhedron> kept = unlessThin(makeConvex(std::move(facets)));
    return kept ? std::optional(std::move(*kept)) : std::nullopt;
}

} // namespace

std::optional<Polyhedron> clipped(const Polyhedron& solid, const Vec3& outward, const Vec3& through) {
    BrushFace face;
    face.setPlane(outward, through);
    return behind(solid, face.plane);
}

std::optional<Polyhedron> intersection(const Polyhedron& solid, const Polyhedron& other) {
    std::optional<Polyhedron> rest = other.empty() ? std::nullopt : std::optional(solid);
    for (std::size_t i = 0; rest && i < other.size(); ++i) {
        rest = behind(*rest, other[i].plane);
    }
    return rest;
}

std::optional<std::vector<Polyhedron>> subtracted(const Polyhedron& solid, const Polyhedron& cutter,
                                                  WholePieces whole) {
    std::optional<Polyhedron> hole = intersection(solid, cutter);
    if (!hole) {
        return std::nullopt;
    }
    // Only the planes that bound the hole have to cut.
    std::ranges::stable_sort(*hole, {}, [&](const Facet& facet) {
        return std::abs(facet.normal().y) * (whole == WholePieces::Upright ? 1 : -1);
    });
    std::vector<Polyhedron> pieces;
    std::optional<Polyhedron> rest = solid;
    for (std::size_t i = 0; rest && i < hole->size(); ++i) {
        const Vec4& plane = (*hole)[i].plane;
        if (std::optional<Polyhedron> outside = behind(*rest, -plane)) {
            pieces.push_back(std::move(*outside));
        }
        rest = behind(*rest, plane);
    }
    return pieces;
}

Result<std::vector<Polyhedron>> hollowed(const Polyhedron& solid, double wall) {
    Polyhedron inner = solid;
    std::ranges::for_each(inner, [&](Facet& facet) { facet.plane.w -= wall; });
    std::optional<std::vector<Polyhedron>> walls =
        subtracted(solid, makeConvex(std::move(inner)).value_or(Polyhedron()), WholePieces::Level);
    if (!walls || walls->empty()) {
        return fail("walls {:g} m thick leave no room inside", wall);
    }
    return std::move(*walls);
}

Result<Polyhedron> withFacetMoved(const Polyhedron& solid, std::size_t facet, double distance) {
    Polyhedron moved = solid;
    moved[facet].setPlane(solid[facet].normal(), solid[facet].normal() * (solid[facet].plane.w + distance));
    Result<Polyhedron> result = unlessThin(makeConvex(std::move(moved)));
    if (result && std::ranges::count(*result, facet, &Facet::index) == 0) {
        return fail("the face would shrink to nothing");
    }
    return result;
}

Result<Polyhedron> extrusionOf(const Polyhedron& solid, std::size_t facet, double distance) {
    if (distance < minThickness) {
        return fail("a face can only be extruded outwards");
    }
    std::vector<Vec3> points = solid[facet].corners;
    for (const Vec3& corner : solid[facet].corners) {
        points.push_back(corner + solid[facet].normal() * distance);
    }
    return unlessThin(hullOf(points, solid));
}

Result<Polyhedron> withVerticesMoved(const Polyhedron& solid, std::span<const Vec3> vertices, const Vec3& offset) {
    std::vector<Vec3> points = verticesOf(solid);
    for (Vec3& point : points) {
        const bool moves =
            std::ranges::any_of(vertices, [&](const Vec3& vertex) { return distance(vertex, point) < weldDistance; });
        point += moves ? offset : Vec3(0);
    }
    Result<Polyhedron> hull = unlessThin(hullOf(points, solid));
    DIORAMA_TRY(hull);
    for (const Vec3& point : points) {
        if (std::ranges::all_of(*hull, [&](const Facet& facet) { return facet.heightOf(point) < -weldDistance; })) {
            return fail("the brush would not be convex");
        }
    }
    return hull;
}

void fitTexture(Facet& facet, const Affine& toTexture) {
    facet.offset = Vec2(0);
    facet.scale = Vec2(1);
    Box covered;
    for (const Vec3& corner : facet.corners) {
        covered.grow(Vec3(facet.uvOf(corner, toTexture), 0));
    }
    facet.scale = max(Vec2(covered.size()), 1e-5);
    facet.offset = fract(-Vec2(covered.min) / facet.scale);
}

} // namespace diorama
