#include "engine/geometry/solids/element_shaping.h"

#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/decomposition.h"

namespace diorama {

namespace {

bool hasPointAt(std::span<const Vec3> points, const Vec3& place) {
    return std::ranges::any_of(points, [&](const Vec3& point) { return distance(point, place) < weldDistance; });
}

bool hasAllCorners(const Facet& facet, std::span<const Vec3> corners) {
    return std::ranges::all_of(corners, [&](const Vec3& corner) { return hasPointAt(facet.corners, corner); });
}

void addCuttingPlane(Polyhedron& facets, const Polyhedron& styles, const Vec3& outward, const Vec3& through) {
    facets.push_back(facetTowards(styles, outward));
    facets.back().setPlane(outward, through);
}

Result<> addEdgeBevel(Polyhedron& facets, const Polyhedron& solid, const std::array<Vec3, 2>& edge, double width,
                      int segments) {
    // Each of the two faces runs away from the edge in a direction of its own.
    const Vec3 along = normalize(edge[1] - edge[0]);
    std::vector<Vec3> sides;
    for (const Facet& facet : solid) {
        if (!hasAllCorners(facet, edge)) {
            continue;
        }

        const Vec3 inward = facet.centre() - edge[0];
        const Vec3& side = sides.emplace_back(normalize(inward - along * dot(inward, along)));
        const auto leavesRoom = [&](const Vec3& corner) { return dot(corner - edge[0], side) > width - weldDistance; };
        if (std::ranges::none_of(facet.corners, leavesRoom)) {
            return fail("the bevel would be wider than a face beside it");
        }
    }
    if (sides.size() != 2) {
        return fail("the brush has no such edge");
    }

    const std::vector<Vec3> arc = arcAcrossCorner(edge[0], sides[0], sides[1], width, segments);
    for (std::size_t i = 1; i < arc.size(); ++i) {
        const Vec3 across = cross(arc[i] - arc[i - 1], along);
        addCuttingPlane(facets, solid, dot(across, sides[0] + sides[1]) < 0 ? across : -across, arc[i]);
    }
    return {};
}

Result<> addVertexBevel(Polyhedron& facets, const Polyhedron& solid, const Vec3& vertex, double width) {
    Vec3 outward(0);
    for (const Facet& facet : solid) {
        if (hasPointAt(facet.corners, vertex)) {
            outward += facet.normal();
        }
    }

    // The plane takes `width` from the edge that leaves it most slowly, and less from steeper ones.
    double depth = infinity;
    for (const std::array<Vec3, 2>& edge : edgesOf(solid)) {
        if (hasPointAt(edge, vertex)) {
            if (distance(edge[0], edge[1]) < width - weldDistance) {
                return fail("the bevel would be wider than an edge beside it");
            }
            depth = std::min(depth, width * std::abs(dot(normalize(edge[1] - edge[0]), normalize(outward))));
        }
    }
    if (depth == infinity) {
        return fail("the brush has no such vertex");
    }

    addCuttingPlane(facets, solid, outward, vertex - normalize(outward) * depth);
    return {};
}

} // namespace

Result<std::vector<Polyhedron>> withVerticesMoved(const Polyhedron& solid, std::span<const Vec3> vertices,
                                                  const Affine& map) {
    Polyhedron surface = solid;
    bool movesAny = false;
    bool movesAll = true;
    for (Facet& facet : surface) {
        for (Vec3& corner : facet.corners) {
            const bool moves = hasPointAt(vertices, corner);
            if (moves) {
                corner = map.point(corner);
            }
            movesAny = movesAny || moves;
            movesAll = movesAll && moves;
        }
    }

    if (!movesAny) {
        return std::vector<Polyhedron>{solid};
    }
    // A solid that is mirrored as a whole is not inside out.
    if (movesAll && map.mirrors()) {
        return convexPiecesWithin(transformed(solid, map));
    }
    return convexPiecesWithin(surface);
}

Result<std::vector<Polyhedron>> withVertexAdded(const Polyhedron& solid, std::span<const Vec3> corners,
                                                const Vec3& point) {
    std::vector<Facet> surface;
    for (const Facet& facet : solid) {
        if (!hasAllCorners(facet, corners)) {
            surface.push_back(facet);
            continue;
        }

        // A face becomes a fan of triangles. A face beside an edge gains a corner.
        const bool isRaised = corners.size() > 2;
        Facet bent = facet;
        bent.corners.clear();
        for (std::size_t i = 0; i < facet.corners.size(); ++i) {
            const Vec3& from = facet.corners[i];
            const Vec3& to = facet.corners[(i + 1) % facet.corners.size()];
            if (isRaised) {
                surface.emplace_back(facet).corners = {from, to, point};
                continue;
            }

            bent.corners.push_back(from);
            if (hasPointAt(corners, from) && hasPointAt(corners, to)) {
                bent.corners.push_back(point);
            }
        }
        if (!isRaised) {
            surface.push_back(std::move(bent));
        }
    }
    return convexPiecesWithin(surface);
}

Result<Polyhedron> withoutVertices(const Polyhedron& solid, std::span<const Vec3> vertices) {
    std::vector<Vec3> kept = verticesOf(solid);
    std::erase_if(kept, [&](const Vec3& vertex) { return hasPointAt(vertices, vertex); });
    return unlessThin(hullOf(kept, solid));
}

Result<Polyhedron> withoutFacets(const Polyhedron& solid, std::span<const Vec3> normals) {
    Polyhedron kept = solid;
    std::erase_if(kept, [&](const Facet& facet) { return hasPointAt(normals, facet.normal()); });

    Result<Polyhedron> closed = makeConvex(std::move(kept));
    if (!closed) {
        return fail("the brush would be open without that face");
    }
    return closed;
}

std::vector<Vec3> arcAcrossCorner(const Vec3& corner, const Vec3& a, const Vec3& b, double width, int segments) {
    // The circle touches both sides, so its centre lies on the line that halves the corner.
    const double opening = std::acos(std::clamp(dot(a, b), -1.0, 1.0));
    const Vec3 centre = corner + normalize(a + b) * (width / std::cos(opening / 2));
    const Vec3 first = corner + a * width;
    const Vec3 last = corner + b * width;

    // The points between are spherical linear interpolations.
    const double sweep = pi - opening;
    std::vector<Vec3> arc{first};
    for (int i = 1; i < segments; ++i) {
        const double angle = sweep * i / segments;
        const Vec3 mixed = (first - centre) * std::sin(sweep - angle) + (last - centre) * std::sin(angle);
        arc.push_back(centre + mixed / std::sin(sweep));
    }
    arc.push_back(last);
    return arc;
}

Result<Polyhedron> bevelled(const Polyhedron& solid, std::span<const std::array<Vec3, 2>> edges,
                            std::span<const Vec3> vertices, double width, int segments) {
    if (width < minThickness) {
        return fail("a bevel needs a width");
    }

    Polyhedron facets = solid;
    for (const std::array<Vec3, 2>& edge : edges) {
        DIORAMA_TRY(addEdgeBevel(facets, solid, edge, width, segments));
    }
    for (const Vec3& vertex : vertices) {
        DIORAMA_TRY(addVertexBevel(facets, solid, vertex, width));
    }
    if (facets.size() > maxBrushFaces) {
        return fail("the brush would have more than {} faces", maxBrushFaces);
    }
    return unlessThin(makeConvex(std::move(facets)));
}

Result<std::vector<Polyhedron>> withFacetInset(const Polyhedron& solid, const Facet& facet, double width) {
    if (width < 2 * minThickness) {
        return fail("an inset needs a width");
    }

    // A plane inside each edge, square to the face, splits one piece of the frame off.
    std::vector<Polyhedron> pieces{solid};
    for (std::size_t i = 0; i < facet.corners.size(); ++i) {
        const Vec3& from = facet.corners[i];
        const Vec3 outward = normalize(cross(facet.corners[(i + 1) % facet.corners.size()] - from, facet.normal()));
        const Vec3 through = from - outward * width;

        std::optional<Polyhedron> frame = clipped(pieces.front(), -outward, through);
        std::optional<Polyhedron> core = clipped(pieces.front(), outward, through);
        if (!core || distance(facetTowards(*core, facet.normal()).plane, facet.plane) > weldDistance) {
            return fail("the inset would leave nothing of the face");
        }
        pieces.front() = std::move(*core);
        if (frame) {
            pieces.push_back(std::move(*frame));
        }
    }
    return pieces;
}

Result<Polyhedron> swept(const Polyhedron& solid, const Vec3& offset) {
    // The facets that lead move, and those that trail stay. A new facet joins them wherever two such meet.
    const auto advanceOf = [&](const Facet& facet) { return dot(facet.normal(), offset); };
    Polyhedron facets = solid;
    for (Facet& facet : facets) {
        if (advanceOf(facet) > weldDistance) {
            facet.setPlane(facet.normal(), facet.normal() * facet.plane.w + offset);
        }
    }

    for (const std::array<Vec3, 2>& edge : edgesOf(solid)) {
        const auto leads = [&](const Facet& facet) {
            return advanceOf(facet) > weldDistance && hasAllCorners(facet, edge);
        };
        const auto trails = [&](const Facet& facet) {
            return advanceOf(facet) < -weldDistance && hasAllCorners(facet, edge);
        };
        const auto leading = std::ranges::find_if(solid, leads);
        if (leading != solid.end() && std::ranges::any_of(solid, trails)) {
            const Vec3 across = cross(edge[1] - edge[0], offset);
            addCuttingPlane(facets, solid, dot(across, leading->centre() - edge[0]) < 0 ? across : -across, edge[0]);
        }
    }
    return makeConvex(std::move(facets));
}

} // namespace diorama
