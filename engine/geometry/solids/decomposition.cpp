#include "engine/geometry/solids/decomposition.h"

#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/polygon.h"

namespace diorama {

namespace {

/// Whether the outline turns the wrong way at a corner, seen along `normal`.
bool isReflexCorner(const Polygon3& corners, std::size_t i, const Vec3& normal) {
    const Vec3& before = corners[(i + corners.size() - 1) % corners.size()];
    const Vec3& after = corners[(i + 1) % corners.size()];
    return dot(cross(corners[i] - before, after - corners[i]), normal) < -weldDistance * distance(before, after);
}

/// The best way that is known to fill the corners from one to another with triangles.
struct Filling {
    int flipped = 0;
    double volume = 0;
    /// How many of its triangles touch no reflex corner. A fan from such a corner leaves the fewest pieces.
    int strays = 0;
    /// The third corner of the triangle on the two ends.
    std::size_t apex = 0;

    [[nodiscard]] bool isBetterThan(const Filling& other) const {
        // In cubic metres. The fillings of a flat face differ by rounding error alone.
        constexpr double sameVolume = 1e-8;
        if (flipped != other.flipped) {
            return flipped < other.flipped;
        }
        if (std::abs(volume - other.volume) > sameVolume) {
            return volume > other.volume;
        }
        return strays < other.strays;
    }
};

/// The triangulation that encloses the max volume without overlapping itself, by Klincsek's dynamic programme.
std::vector<Polygon3> outwardTrianglesOf(const Polygon3& corners, const Vec3& normal) {
    const std::size_t count = corners.size();
    std::vector<bool> isReflex(count);
    for (std::size_t i = 0; i < count; ++i) {
        isReflex[i] = isReflexCorner(corners, i, normal);
    }

    std::vector<std::vector<Filling>> best(count, std::vector<Filling>(count));
    for (std::size_t span = 2; span < count; ++span) {
        for (std::size_t first = 0, last = span; last < count; ++first, ++last) {
            for (std::size_t apex = first + 1; apex < last; ++apex) {
                const Vec3 area = areaVectorOf(std::array{corners[first], corners[apex], corners[last]});
                const bool isFlipped = dot(area, normal) < -weldDistance * distance(corners[first], corners[last]);
                const bool isStray = !isReflex[first] && !isReflex[apex] && !isReflex[last];

                const Filling& left = best[first][apex];
                const Filling& right = best[apex][last];
                const Filling filling{left.flipped + right.flipped + (isFlipped ? 1 : 0),
                                      left.volume + right.volume + dot(area, corners[first] - corners[0]) / 3,
                                      left.strays + right.strays + (isStray ? 1 : 0), apex};
                if (apex == first + 1 || filling.isBetterThan(best[first][last])) {
                    best[first][last] = filling;
                }
            }
        }
    }

    std::vector<Polygon3> triangles;
    std::vector<std::array<std::size_t, 2>> open{{0, count - 1}};
    while (!open.empty()) {
        const auto [first, last] = open.back();
        open.pop_back();
        if (last - first >= 2) {
            const std::size_t apex = best[first][last].apex;
            triangles.push_back({corners[first], corners[apex], corners[last]});
            open.push_back({first, apex});
            open.push_back({apex, last});
        }
    }
    return triangles;
}

/// A face as flat, convex polygons. Corners that have come together count once.
std::vector<Polygon3> flatPartsOf(const Polygon3& face) {
    Polygon3 corners;
    for (std::size_t i = 0; i < face.size(); ++i) {
        if (distance(face[i], face[(i + 1) % face.size()]) >= weldDistance) {
            corners.push_back(face[i]);
        }
    }
    if (corners.size() < 3) {
        return {};
    }

    const Vec3 normal = normalizeOr(areaVectorOf(corners), {0, 1, 0});
    for (std::size_t i = 0; i < corners.size(); ++i) {
        if (std::abs(dot(corners[i] - corners[0], normal)) > weldDistance || isReflexCorner(corners, i, normal)) {
            return outwardTrianglesOf(corners, normal);
        }
    }
    return {corners};
}

/// The surface as flat, convex facets with true planes. Each has the index of the one that it came from.
std::vector<Facet> flattenedSurfaceOf(std::span<const Facet> surface) {
    std::vector<Facet> flat;
    for (std::size_t i = 0; i < surface.size(); ++i) {
        for (Polygon3& part : flatPartsOf(surface[i].corners)) {
            if (hasArea(part)) {
                Facet& facet = flat.emplace_back(surface[i]);
                facet.setPlane(areaVectorOf(part), part.front());
                facet.corners = std::move(part);
                facet.index = i;
            }
        }
    }
    return flat;
}

/// The hull, with its facets styled as those of the surface are, and in their order.
Result<Polyhedron> styledHullOf(std::span<const Vec3> points, std::span<const Facet> surface) {
    Result<Polyhedron> hull = unlessThin(hullOf(points, surface));
    if (hull) {
        std::ranges::stable_sort(*hull, {},
                                 [&](const Facet& facet) { return facetTowards(surface, facet.normal()).index; });
    }
    return hull;
}

/// The space between an apex and some facets of a surface.
struct SurfaceCone {
    std::vector<const Facet*> bases;
    /// The edges that only one of the bases has, in that one's direction.
    std::vector<std::array<Vec3, 2>> rim;
    /// The apex is the first.
    std::vector<Vec3> points;

    SurfaceCone(const Vec3& apex, const Facet& base) : bases{&base}, points{apex} {
        for (std::size_t i = 0; i < base.corners.size(); ++i) {
            rim.push_back({base.corners[i], base.corners[(i + 1) % base.corners.size()]});
            points.push_back(base.corners[i]);
        }
    }

    [[nodiscard]] bool borders(const std::array<Vec3, 2>& edge) const {
        return std::ranges::count(rim, std::array{edge[1], edge[0]}) > 0;
    }

    [[nodiscard]] bool isConvex() const {
        const auto isSupport = [&](const Vec3& outward, const Vec3& through) {
            return std::ranges::all_of(points,
                                       [&](const Vec3& point) { return dot(point - through, outward) < weldDistance; });
        };
        const auto baseSupports = [&](const Facet* base) { return isSupport(base->normal(), base->corners.front()); };
        const auto sideSupports = [&](const std::array<Vec3, 2>& edge) {
            return isSupport(normalizeOr(cross(edge[1] - points[0], edge[0] - points[0]), Vec3(0)), points[0]);
        };
        return std::ranges::all_of(bases, baseSupports) && std::ranges::all_of(rim, sideSupports);
    }

    /// Takes in a neighbour if the two are convex together. Returns whether it did.
    bool absorb(const SurfaceCone& other) {
        if (std::ranges::none_of(other.rim, [&](const auto& edge) { return borders(edge); })) {
            return false;
        }

        SurfaceCone joined = *this;
        joined.bases.insert(joined.bases.end(), other.bases.begin(), other.bases.end());
        std::erase_if(joined.rim, [&](const auto& edge) { return other.borders(edge); });
        std::ranges::copy_if(other.rim, std::back_inserter(joined.rim),
                             [&](const auto& edge) { return !borders(edge); });
        std::ranges::copy_if(other.points, std::back_inserter(joined.points),
                             [&](const Vec3& point) { return std::ranges::count(points, point) == 0; });
        if (!joined.isConvex()) {
            return false;
        }
        *this = std::move(joined);
        return true;
    }
};

/// Fills a surface with a pyramid on each facet, from an apex that sees them all, and joins those greedily.
std::vector<SurfaceCone> conesFrom(const Vec3& apex, std::span<const Facet> surface) {
    std::vector<SurfaceCone> cones;
    for (const Facet& facet : surface) {
        if (facet.heightOf(apex) < -weldDistance) {
            cones.emplace_back(apex, facet);
        }
    }

    for (std::size_t before = 0; before != cones.size();) {
        before = cones.size();
        for (std::size_t i = 0; i < cones.size(); ++i) {
            for (std::size_t j = cones.size() - 1; j > i; --j) {
                if (cones[i].absorb(cones[j])) {
                    cones.erase(cones.begin() + static_cast<std::ptrdiff_t>(j));
                }
            }
        }
    }
    return cones;
}

/// The fewest pieces that fan out from one vertex. It is empty if no vertex sees the whole surface without a sliver.
std::vector<Polyhedron> piecesAroundAVertex(const std::vector<Facet>& surface) {
    // More seldom give fewer pieces, and a drag does this at every step.
    constexpr std::size_t maxApexes = 6;

    std::vector<std::vector<SurfaceCone>> choices;
    for (const Vec3& apex : verticesOf(surface)) {
        const auto isSeen = [&](const Facet& facet) { return facet.heightOf(apex) <= weldDistance; };
        if (choices.size() < maxApexes && std::ranges::all_of(surface, isSeen)) {
            choices.push_back(conesFrom(apex, surface));
        }
    }
    std::ranges::stable_sort(choices, {}, [](const auto& cones) { return cones.size(); });

    for (const std::vector<SurfaceCone>& cones : choices) {
        std::vector<Polyhedron> pieces;
        for (const SurfaceCone& cone : cones) {
            if (Result<Polyhedron> piece = styledHullOf(cone.points, surface)) {
                pieces.push_back(std::move(*piece));
            }
        }
        if (pieces.size() == cones.size()) {
            return pieces;
        }
    }
    return {};
}

/// How often a surface wraps a point: the sum of its triangles' solid angles (Van Oosterom and Strackee), in spheres.
double windingNumberAt(const Vec3& point, std::span<const Facet> surface) {
    double halfAngles = 0;
    for (const Facet& facet : surface) {
        const auto towards = [&](std::size_t corner) { return normalizeOr(facet.corners[corner] - point, Vec3(0)); };
        for (std::size_t i = 2; i < facet.corners.size(); ++i) {
            const Vec3 a = towards(0);
            const Vec3 b = towards(i - 1);
            const Vec3 c = towards(i);
            halfAngles += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
        }
    }
    return halfAngles / (2 * pi);
}

/// Whether a facet passes through a cell, and does not just lie on its boundary.
bool passesThrough(const Facet& facet, const Polyhedron& cell) {
    Polygon3 inside = facet.corners;
    for (const Facet& side : cell) {
        inside = partBehind(inside, side.plane, -weldDistance);
    }
    return hasArea(inside);
}

/// Cuts the hull along each facet that passes through it, and keeps the cells inside: a binary space partition.
std::vector<Polyhedron> piecesBetweenPlanes(const Polyhedron& hull, std::span<const Facet> surface) {
    std::vector<Polyhedron> cells{hull};
    for (const Facet& facet : surface) {
        for (std::size_t i = cells.size(); i-- > 0;) {
            if (!passesThrough(facet, cells[i])) {
                continue;
            }
            std::optional<Polyhedron> back = clipped(cells[i], facet.normal(), facet.corners.front());
            std::optional<Polyhedron> front = clipped(cells[i], -facet.normal(), facet.corners.front());
            if (back && front) {
                cells[i] = std::move(*back);
                cells.push_back(std::move(*front));
            }
        }
    }

    std::erase_if(cells, [&](const Polyhedron& cell) {
        Vec3 sum(0);
        for (const Facet& facet : cell) {
            sum += facet.centre();
        }
        return windingNumberAt(sum / static_cast<double>(cell.size()), surface) < 0.5;
    });
    for (Polyhedron& cell : cells) {
        for (Facet& facet : cell) {
            Facet styled = facetTowards(surface, facet.normal());
            styled.plane = facet.plane;
            styled.corners = std::move(facet.corners);
            styled.index = facet.index;
            facet = std::move(styled);
        }
    }
    return cells;
}

} // namespace

Result<std::vector<Polyhedron>> convexPiecesWithin(std::span<const Facet> surface) {
    const std::vector<Facet> flat = flattenedSurfaceOf(surface);
    const double volume = volumeOf(flat);
    double area = 0;
    for (const Facet& facet : flat) {
        area += length(areaVectorOf(facet.corners));
    }
    if (volume <= area * weldDistance) {
        return fail("the brush would have no thickness");
    }

    const Result<Polyhedron> hull = styledHullOf(verticesOf(flat), flat);
    DIORAMA_TRY(hull);
    if (std::abs(volumeOf(*hull) - volume) < area * weldDistance) {
        return std::vector<Polyhedron>{*hull};
    }

    // Where a surface passes through itself, it counts some space twice or less than never, and the pieces do not.
    const auto fills = [&](const std::vector<Polyhedron>& pieces) {
        double sum = 0;
        for (const Polyhedron& piece : pieces) {
            sum += volumeOf(piece);
        }
        return !pieces.empty() && std::abs(sum - volume) < area * minThickness / 10;
    };
    if (std::vector<Polyhedron> pieces = piecesAroundAVertex(flat); fills(pieces)) {
        return pieces;
    }
    if (std::vector<Polyhedron> pieces = piecesBetweenPlanes(*hull, flat); fills(pieces)) {
        return pieces;
    }
    return fail("the brush would pass through itself");
}

} // namespace diorama
