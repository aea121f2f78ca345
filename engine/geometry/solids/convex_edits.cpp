#include "engine/geometry/solids/convex_edits.h"

namespace diorama {

namespace {

/// Returns the part of a solid that lies behind a plane, or nothing if that is no more than a sliver.
std::optional<Polyhedron> behind(const Polyhedron& solid, const Vec4& plane) {
    // A cut that would only shave a sliver off is not made, since it would leave a tiny face.
    BrushFace opposite;
    opposite.plane = -plane;
    if (depthBehind(solid, opposite) < minThickness) {
        return solid;
    }

    Polyhedron facets = solid;
    facets.push_back(facetTowards(solid, plane));
    // Adding zero turns -0 into 0, which a file would spell differently.
    facets.back().plane = plane + 0.0;

    Result<Polyhedron> kept = unlessThin(makeConvex(std::move(facets)));
    if (!kept) {
        return std::nullopt;
    }
    return std::move(*kept);
}

} // namespace

Result<Polyhedron> unlessThin(Result<Polyhedron> solid) {
    // A piece of exactly minThickness must pass, whatever the rounding.
    constexpr double minDepth = minThickness * 0.999;

    const auto isThinBehind = [&](const Facet& facet) { return depthBehind(*solid, facet) < minDepth; };
    if (!solid || std::ranges::any_of(*solid, isThinBehind)) {
        return fail("the brush would have no thickness");
    }
    return solid;
}

std::optional<Polyhedron> clipped(const Polyhedron& solid, const Vec3& outward, const Vec3& through) {
    BrushFace face;
    face.setPlane(outward, through);
    return behind(solid, face.plane);
}

std::optional<Polyhedron> intersection(const Polyhedron& solid, const Polyhedron& other) {
    if (other.empty()) {
        return std::nullopt;
    }

    std::optional<Polyhedron> rest = solid;
    for (const Facet& facet : other) {
        rest = behind(*rest, facet.plane);
        if (!rest) {
            break;
        }
    }
    return rest;
}

// Each plane of the hole in turn splits off the piece that lies outside it. What is left at the end is the hole.
std::optional<std::vector<Polyhedron>> subtracted(const Polyhedron& solid, const Polyhedron& cutter,
                                                  WholePieces whole) {
    // Only the planes that bound the hole have to cut, and not all of the cutter's.
    std::optional<Polyhedron> hole = intersection(solid, cutter);
    if (!hole) {
        return std::nullopt;
    }

    // The planes that cut first leave the pieces that run the whole way through.
    std::ranges::stable_sort(*hole, {}, [&](const Facet& facet) {
        const double flatness = std::abs(facet.normal().y);
        return whole == WholePieces::Upright ? flatness : -flatness;
    });

    std::vector<Polyhedron> pieces;
    std::optional<Polyhedron> rest = solid;
    for (const Facet& facet : *hole) {
        if (std::optional<Polyhedron> outside = behind(*rest, -facet.plane)) {
            pieces.push_back(std::move(*outside));
        }

        rest = behind(*rest, facet.plane);
        if (!rest) {
            break;
        }
    }
    return pieces;
}

Result<std::vector<Polyhedron>> hollowed(const Polyhedron& solid, double wall) {
    Polyhedron inset = solid;
    for (Facet& facet : inset) {
        facet.plane.w -= wall;
    }
    const Polyhedron cavity = makeConvex(std::move(inset)).value_or(Polyhedron());

    std::optional<std::vector<Polyhedron>> walls = subtracted(solid, cavity, WholePieces::Horizontal);
    if (!walls || walls->empty()) {
        return fail("walls {:g} m thick leave no room inside", wall);
    }
    return std::move(*walls);
}

Result<Polyhedron> withFacetMoved(const Polyhedron& solid, std::size_t facet, double distance) {
    const Vec3 normal = solid[facet].normal();
    Polyhedron moved = solid;
    moved[facet].setPlane(normal, normal * (solid[facet].plane.w + distance));

    // A facet that moves out past the point where its neighbours meet no longer touches the solid.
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

    const Facet& base = solid[facet];
    std::vector<Vec3> points = base.corners;
    for (const Vec3& corner : base.corners) {
        points.push_back(corner + base.normal() * distance);
    }
    return unlessThin(hullOf(points, solid));
}

} // namespace diorama
