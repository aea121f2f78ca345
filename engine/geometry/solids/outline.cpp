#include "engine/geometry/solids/outline.h"

#include "engine/geometry/solids/outline_math.h"

namespace diorama {

namespace {

bool edgesMeet(const Vec2& a, const Vec2& b, const Vec2& c, const Vec2& d) {
    if (any(lessThan(max(a, b) + minThickness, min(c, d))) || any(lessThan(max(c, d) + minThickness, min(a, b)))) {
        return false;
    }

    const bool cross = turnBetween(b - a, c - a) * turnBetween(b - a, d - a) < 0 &&
                       turnBetween(d - c, a - c) * turnBetween(d - c, b - c) < 0;
    const double gap =
        std::min({distanceToEdge(a, c, d), distanceToEdge(b, c, d), distanceToEdge(c, a, b), distanceToEdge(d, a, b)});
    return cross || gap < minThickness;
}

/// Where two edges meet after both have moved by `distance` along their normals. `corner` is where they meet now.
Vec2 mitred(const Vec2& corner, const Vec2& normalBefore, const Vec2& normalAfter, double distance) {
    return corner + (normalBefore + normalAfter) * (distance / (1 + dot(normalBefore, normalAfter)));
}

bool foldsBack(const Vec2& normalBefore, const Vec2& normalAfter) {
    return 1 + dot(normalBefore, normalAfter) < parallelEdgeSine;
}

/// One edge of an outline that is being offset.
struct MovingEdge {
    std::size_t index = 0;
    Vec2 start{0};
    Vec2 direction{0};
    Vec2 normal{0};
};

/// How far the start of each edge goes when all edges move by 1. It is unset if two edges have met face to face.
std::optional<std::vector<Vec2>> cornerVelocitiesOf(std::span<const MovingEdge> edges) {
    std::vector<Vec2> velocities;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const Vec2& before = edges[(i + edges.size() - 1) % edges.size()].normal;
        if (foldsBack(before, edges[i].normal)) {
            return std::nullopt;
        }
        velocities.push_back(mitred(Vec2(0), before, edges[i].normal, 1));
    }
    return velocities;
}

/// Moves the edges along their normals by `distance`, and drops each as it shrinks to nothing. These are the edge
/// events of a straight skeleton. Returns false if nothing is left.
bool advanceEdges(std::vector<MovingEdge>& edges, double distance) {
    while (edges.size() >= 3) {
        const std::optional<std::vector<Vec2>> velocities = cornerVelocitiesOf(edges);
        if (!velocities) {
            return false;
        }

        double step = distance;
        std::optional<std::size_t> vanishing;
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const std::size_t next = (i + 1) % edges.size();
            const double size = dot(edges[next].start - edges[i].start, edges[i].direction);
            const double shrinking = dot((*velocities)[i] - (*velocities)[next], edges[i].direction);
            if (shrinking > 0 && size - shrinking * step < minThickness && size / shrinking <= step + minThickness) {
                step = std::clamp(size / shrinking, 0.0, step);
                vanishing = i;
            }
        }

        for (std::size_t i = 0; i < edges.size(); ++i) {
            edges[i].start += (*velocities)[i] * step;
        }
        if (!vanishing) {
            return true;
        }
        edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(*vanishing));
        distance -= step;
    }
    return false;
}

} // namespace

double signedAreaOf(std::span<const Vec2> outline) {
    double twice = 0;
    for (std::size_t i = 2; i < outline.size(); ++i) {
        twice += turnBetween(outline[i - 1] - outline[0], outline[i] - outline[0]);
    }
    return twice / 2;
}

Vec2 outwardNormalOf(std::span<const Vec2> outline, std::size_t edge) {
    const Vec2 along = normalize(cornerAfter(outline, edge) - outline[edge]);
    return Vec2(along.y, -along.x) * (signedAreaOf(outline) > 0 ? 1.0 : -1.0);
}

// A ray along X crosses the outline an odd number of times from inside.
bool encloses(std::span<const Vec2> outline, const Vec2& point) {
    bool isInside = false;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2& a = outline[i];
        const Vec2& b = cornerAfter(outline, i);
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)) {
            isInside = !isInside;
        }
    }
    return isInside;
}

double fractionAlong(const Vec2& point, const Vec2& a, const Vec2& b) {
    return a == b ? 0 : std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
}

double distanceToEdge(const Vec2& point, const Vec2& a, const Vec2& b) {
    return distance(point, mix(a, b, fractionAlong(point, a, b)));
}

double distanceToOutline(std::span<const Vec2> outline, const Vec2& point) {
    double nearest = infinity;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        nearest = std::min(nearest, distanceToEdge(point, outline[i], cornerAfter(outline, i)));
    }
    return nearest;
}

Result<> checkOutline(std::span<const Vec2> outline) {
    const std::size_t count = outline.size();
    if (count < 3) {
        return fail("the outline needs at least three corners");
    }

    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = i + 1; j < count; ++j) {
            if (distance(outline[i], outline[j]) < minThickness) {
                return fail("the outline has a repeated corner: {} and {} are in one place", i + 1, j + 1);
            }
        }
    }

    for (std::size_t i = 0; i < count; ++i) {
        const Vec2& a = outline[i];
        const Vec2& b = cornerAfter(outline, i);
        const Vec2& c = cornerAfter(outline, i + 1);
        if (distanceToEdge(c, a, b) < minThickness || distanceToEdge(a, b, c) < minThickness) {
            return fail("the outline crosses itself: it doubles back at corner {}", (i + 1) % count + 1);
        }

        // The first edge and the last are neighbours too.
        const std::size_t end = i == 0 ? count - 1 : count;
        for (std::size_t j = i + 2; j < end; ++j) {
            if (edgesMeet(a, b, outline[j], cornerAfter(outline, j))) {
                return fail("the outline crosses itself: the sides after corners {} and {} meet", i + 1, j + 1);
            }
        }
    }
    return {};
}

Result<Outline> offsetOutline(std::span<const Vec2> outline, double distance) {
    const double winding = signedAreaOf(outline) > 0 ? 1 : -1;
    const double side = distance < 0 ? -winding : winding;
    std::vector<MovingEdge> edges;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2 direction = normalize(cornerAfter(outline, i) - outline[i]);
        edges.push_back({i, outline[i], direction, Vec2(direction.y, -direction.x) * side});
    }
    const bool hasEdges = advanceEdges(edges, std::abs(distance));

    // Edges that were not neighbours may have run through each other, which the moving edges did not watch for.
    Outline left;
    std::ranges::transform(edges, std::back_inserter(left), &MovingEdge::start);
    if (!hasEdges || !checkOutline(left) || signedAreaOf(left) * winding <= 0) {
        return fail("the outline is too thin for its walls");
    }

    // The start of an edge that is gone lies at the start of the next that is left.
    Outline corners;
    auto next = edges.begin();
    for (std::size_t i = 0; i < outline.size(); ++i) {
        if (next != edges.end() && next->index < i) {
            ++next;
        }
        corners.push_back(next == edges.end() ? edges.front().start : next->start);
    }
    return corners;
}

Result<Outline> outlineAround(std::span<const Vec2> line, double width) {
    if (line.size() < 2) {
        return fail("the line needs at least two points");
    }

    std::vector<Vec2> normals;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        if (distance(line[i], line[i + 1]) < minThickness) {
            return fail("the line has a repeated point: {} and {} are in one place", i + 1, i + 2);
        }
        const Vec2 direction = normalize(line[i + 1] - line[i]);
        normals.emplace_back(direction.y, -direction.x);
    }

    Outline outline(2 * line.size());
    for (std::size_t i = 0; i < line.size(); ++i) {
        const Vec2& before = normals[std::max<std::size_t>(i, 1) - 1];
        const Vec2& after = normals[std::min(i, normals.size() - 1)];
        if (foldsBack(before, after)) {
            return fail("the line doubles back at point {}", i + 1);
        }
        outline[i] = mitred(line[i], before, after, width / 2);
        outline[outline.size() - 1 - i] = mitred(line[i], before, after, -width / 2);
    }

    // On the inside of a tight bend, a short stretch would run backwards.
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const Vec2 along = line[i + 1] - line[i];
        const std::size_t opposite = outline.size() - 1 - i;
        if (dot(outline[i + 1] - outline[i], along) <= 0 ||
            dot(outline[opposite - 1] - outline[opposite], along) <= 0) {
            return fail("the line bends too tightly for its width after point {}", i + 1);
        }
    }
    if (!checkOutline(outline)) {
        return fail("the line crosses itself");
    }
    return outline;
}

Outline roundOutline(const Vec2& centre, double radius, int sides) {
    const double toCorner = radius / std::cos(pi / sides);
    Outline outline;
    for (int i = 0; i < sides; ++i) {
        const double angle = 2 * pi * (i + 0.5) / sides;
        outline.push_back(centre + toCorner * Vec2(std::cos(angle), std::sin(angle)));
    }
    return outline;
}

} // namespace diorama
