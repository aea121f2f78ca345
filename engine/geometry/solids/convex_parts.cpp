#include "engine/geometry/solids/outline_math.h"

#include <numeric>

namespace diorama {

namespace {

/// A corner that is this near to the line between its neighbours, in metres, was meant to lie on it. Corners are
/// rounded to micrometres.
constexpr double straightSideTolerance = 2e-6;

/// A ring of corners of an outline, by their indices.
using Ring = std::vector<std::size_t>;

/// The sine of the turn at `b`. It is positive at a convex corner of an outline with a positive area.
double turnAt(const Vec2& a, const Vec2& b, const Vec2& c) {
    return turnBetween(normalize(b - a), normalize(c - b));
}

bool isEar(std::span<const Vec2> corners, const Ring& ring, std::size_t at) {
    const Vec2& a = corners[ring[(at + ring.size() - 1) % ring.size()]];
    const Vec2& b = corners[ring[at]];
    const Vec2& c = corners[ring[(at + 1) % ring.size()]];
    if (turnAt(a, b, c) <= parallelEdgeSine) {
        return false;
    }

    // A corner on the new diagonal spoils the ear too, or the rest would touch itself there.
    return std::ranges::none_of(ring, [&](std::size_t other) {
        const Vec2& p = corners[other];
        return p != a && p != b && p != c && turnBetween(b - a, p - a) >= 0 && turnBetween(c - b, p - b) >= 0 &&
               turnBetween(normalize(a - c), p - c) >= -weldDistance;
    });
}

/// Ear clipping. Taking the shortest diagonal each time keeps the triangles stout, and so the parts few.
std::vector<Ring> trianglesOf(std::span<const Vec2> corners) {
    Ring ring(corners.size());
    std::iota(ring.begin(), ring.end(), 0);

    std::vector<Ring> triangles;
    while (ring.size() > 3) {
        std::optional<std::size_t> best;
        double minDiagonal = infinity;
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const double diagonal =
                distance(corners[ring[(i + ring.size() - 1) % ring.size()]], corners[ring[(i + 1) % ring.size()]]);
            if (diagonal < minDiagonal && isEar(corners, ring, i)) {
                minDiagonal = diagonal;
                best = i;
            }
        }
        if (!best) {
            break;
        }

        triangles.push_back(
            {ring[(*best + ring.size() - 1) % ring.size()], ring[*best], ring[(*best + 1) % ring.size()]});
        ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(*best));
    }
    triangles.push_back(ring);
    return triangles;
}

bool isConvex(std::span<const Vec2> corners, const Ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
        if (turnAt(corners[ring[i]], corners[ring[(i + 1) % ring.size()]], corners[ring[(i + 2) % ring.size()]]) <
            -parallelEdgeSine) {
            return false;
        }
    }
    return true;
}

/// The two rings without the edge that they share. It is empty if they share none.
Ring joined(const Ring& a, const Ring& b) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        const auto back = std::ranges::find(b, a[(i + 1) % a.size()]);
        const auto afterBack = static_cast<std::size_t>(back - b.begin() + 1);
        if (back == b.end() || b[afterBack % b.size()] != a[i]) {
            continue;
        }

        // Each ring begins where it leaves the shared edge, and gives up its last corner to the other.
        Ring both;
        for (std::size_t k = 0; k + 1 < a.size(); ++k) {
            both.push_back(a[(i + 1 + k) % a.size()]);
        }
        for (std::size_t k = 0; k + 1 < b.size(); ++k) {
            both.push_back(b[(afterBack + k) % b.size()]);
        }
        return both;
    }
    return {};
}

/// Adds a convex ring, halved as often as it takes to keep each half well within the faces that a brush may have.
void addWithFewSides(std::vector<Ring>& rings, std::span<const Vec2> corners, const Ring& ring) {
    constexpr std::size_t maxSides = 64;

    // A corner in the middle of a straight side adds no plane, and a half between two of those might have no area.
    std::vector<Ring::const_iterator> bends;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2& before = corners[ring[(i + ring.size() - 1) % ring.size()]];
        if (distanceToEdge(corners[ring[i]], before, corners[ring[(i + 1) % ring.size()]]) > straightSideTolerance) {
            bends.push_back(ring.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    if (bends.size() <= maxSides) {
        rings.push_back(ring);
        return;
    }

    const auto from = bends.front();
    const auto to = bends[bends.size() / 2];
    Ring rest(to, ring.end());
    rest.insert(rest.end(), ring.begin(), from + 1);
    addWithFewSides(rings, corners, Ring(from, to + 1));
    addWithFewSides(rings, corners, rest);
}

/// The method of Hertel and Mehlhorn: triangulate, then take out every diagonal that no corner needs to stay convex.
std::vector<Ring> convexRingsOf(std::span<const Vec2> corners) {
    Ring whole(corners.size());
    std::iota(whole.begin(), whole.end(), 0);
    if (isConvex(corners, whole)) {
        return {whole};
    }

    // An ear shares its diagonal with something that was clipped later, so one pass in that order meets each diagonal.
    std::vector<Ring> rings = trianglesOf(corners);
    for (std::size_t i = 0; i < rings.size(); ++i) {
        for (std::size_t j = i + 1; j < rings.size(); ++j) {
            if (Ring both = joined(rings[i], rings[j]); !both.empty() && isConvex(corners, both)) {
                rings[j] = std::move(both);
                rings[i].clear();
                break;
            }
        }
    }
    std::erase_if(rings, [](const Ring& ring) { return ring.empty(); });
    return rings;
}

} // namespace

std::vector<ConvexPart> convexPartsOf(std::span<const Vec2> outline) {
    // The whole is brought to a positive winding, and remembers which edge each of its own was.
    const bool isReversed = signedAreaOf(outline) < 0;
    ConvexPart whole;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        if (outline[i] != cornerAfter(outline, i)) {
            whole.corners.push_back(isReversed ? cornerAfter(outline, i) : outline[i]);
            whole.edges.push_back(i);
        }
    }
    if (isReversed) {
        std::ranges::reverse(whole.corners);
        std::ranges::reverse(whole.edges);
    }

    std::vector<Ring> rings;
    for (const Ring& ring : convexRingsOf(whole.corners)) {
        addWithFewSides(rings, whole.corners, ring);
    }

    std::vector<ConvexPart> parts;
    for (const Ring& ring : rings) {
        ConvexPart& part = parts.emplace_back();
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const bool isOwnEdge = ring[(i + 1) % ring.size()] == (ring[i] + 1) % whole.corners.size();
            part.corners.push_back(whole.corners[ring[i]]);
            part.edges.push_back(isOwnEdge ? whole.edges[ring[i]] : innerFacet);
        }
    }
    return parts;
}

Polyhedron prismOf(const ConvexPart& part, double bottom, double top) {
    const std::size_t sides = part.corners.size();
    Polyhedron prism(sides + 2);
    Facet& underside = prism[sides];
    Facet& lid = prism[sides + 1];
    underside.plane = {0, -1, 0, -bottom};
    lid.plane = {0, 1, 0, top};

    for (std::size_t i = 0; i < sides; ++i) {
        const Vec2& from = part.corners[i];
        const Vec2& to = cornerAfter(part.corners, i);
        prism[i].setPlane({to.y - from.y, 0, from.x - to.x}, atHeight(from, 0));
        prism[i].corners = {atHeight(to, bottom), atHeight(from, bottom), atHeight(from, top), atHeight(to, top)};
        prism[i].index = part.edges[i];

        underside.corners.push_back(atHeight(from, bottom));
        lid.corners.push_back(atHeight(part.corners[sides - 1 - i], top));
    }
    return prism;
}

Polyhedron withoutDoubledPlanes(const Polyhedron& prism) {
    const std::size_t sides = prism.size() - 2;
    const std::vector<Vec3>& ground = prism[sides].corners;

    // A side is left out if it only continues the one before it.
    ConvexPart part;
    std::vector<const Facet*> sources;
    Vec2 lastKept = onGround(ground.back());
    for (std::size_t i = 0; i < sides; ++i) {
        const Vec2 corner = onGround(ground[i]);
        if (distanceToEdge(corner, lastKept, onGround(ground[(i + 1) % sides])) > straightSideTolerance) {
            part.corners.push_back(corner);
            part.edges.push_back(prism[i].index);
            sources.push_back(&prism[i]);
            lastKept = corner;
        }
    }
    if (sources.size() == sides || sources.size() < 3) {
        return prism;
    }

    sources.insert(sources.end(), {&prism[sides], &prism[sides + 1]});
    Polyhedron simpler = prismOf(part, ground.front().y, prism.back().corners.front().y);
    for (std::size_t i = 0; i < simpler.size(); ++i) {
        Facet styled = *sources[i];
        styled.plane = simpler[i].plane;
        styled.corners = std::move(simpler[i].corners);
        simpler[i] = std::move(styled);
    }
    return simpler;
}

} // namespace diorama
