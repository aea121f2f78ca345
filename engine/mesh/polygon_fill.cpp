#include "engine/mesh/polygon_fill.h"

#include <algorithm>
#include <compare>
#include <map>
#include <unordered_map>

namespace diorama {

namespace {

double xAt(const FlatEdge& edge, double y) {
    return glm::mix(edge[0].x, edge[1].x, (y - edge[0].y) / (edge[1].y - edge[0].y));
}

double bottomOf(const FlatEdge& edge) {
    return std::min(edge[0].y, edge[1].y);
}

double topOf(const FlatEdge& edge) {
    return std::max(edge[0].y, edge[1].y);
}

bool rises(const FlatEdge& edge) {
    return edge[1].y > edge[0].y;
}

/// Returns the distinct heights at which edges begin or end, from the bottom up.
std::vector<double> vertexHeightsOf(std::span<const FlatEdge> edges) {
    std::vector<double> heights;
    for (const FlatEdge& edge : edges) {
        heights.insert(heights.end(), {edge[0].y, edge[1].y});
    }

    std::ranges::sort(heights);
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
    return heights;
}

/// A trapezoid is the inside between two edges, from a height upwards.
struct Trapezoid {
    const FlatEdge* left = nullptr;
    const FlatEdge* right = nullptr;
    double bottom = 0;
};

void addTriangles(std::vector<Vec2>& triangles, const Trapezoid& trapezoid, double top) {
    const Vec2 lowLeft(xAt(*trapezoid.left, trapezoid.bottom), trapezoid.bottom);
    const Vec2 lowRight(xAt(*trapezoid.right, trapezoid.bottom), trapezoid.bottom);
    const Vec2 highLeft(xAt(*trapezoid.left, top), top);
    const Vec2 highRight(xAt(*trapezoid.right, top), top);
    triangles.insert(triangles.end(), {lowLeft, lowRight, highRight, lowLeft, highRight, highLeft});
}

/// Returns the trapezoids of a slab in which the winding number is positive. It sorts the edges that cross the slab.
std::vector<Trapezoid> trapezoidsOfSlab(std::vector<const FlatEdge*>& crossing, double low, double high) {
    // Closed outlines cross a slab as often upwards as downwards.
    const auto risingCount = std::ranges::count_if(crossing, [](const FlatEdge* edge) { return rises(*edge); });
    if (2 * risingCount != std::ssize(crossing)) {
        return {};
    }
    std::ranges::sort(crossing, {}, [&](const FlatEdge* edge) { return xAt(*edge, (low + high) / 2); });

    std::vector<Trapezoid> row;
    int winding = 0;
    for (std::size_t i = 0; i + 1 < crossing.size(); ++i) {
        winding += rises(*crossing[i]) ? 1 : -1;
        if (winding > 0) {
            row.push_back({crossing[i], crossing[i + 1], low});
        }
    }
    return row;
}

/// A point that can be a map's key. Points are ordered by X, and then by Y.
struct OrderedPoint {
    double x = 0;
    double y = 0;

    friend auto operator<=>(const OrderedPoint&, const OrderedPoint&) = default;
};

} // namespace

void closeGaps(std::vector<FlatEdge>& edges, double widestGap) {
    // On a closed outline as many edges start at each point as end there. A loose start has more, and a loose end
    // fewer.
    std::map<OrderedPoint, int> surplusOfStarts;
    for (const FlatEdge& edge : edges) {
        ++surplusOfStarts[{edge[0].x, edge[0].y}];
        --surplusOfStarts[{edge[1].x, edge[1].y}];
    }
    std::erase_if(surplusOfStarts, [](const auto& entry) { return entry.second == 0; });

    for (auto& [end, endSurplus] : surplusOfStarts) {
        const Vec2 from(end.x, end.y);
        const std::ranges::subrange nearby(surplusOfStarts.lower_bound({from.x - widestGap, -infinity}),
                                           surplusOfStarts.upper_bound({from.x + widestGap, infinity}));
        const auto gapTo = [&](const auto& entry) {
            const auto& [point, surplus] = entry;
            return surplus > 0 ? distance(from, Vec2(point.x, point.y)) : infinity;
        };

        for (; endSurplus < 0; ++endSurplus) {
            const auto nearest = std::ranges::min_element(nearby, {}, gapTo);
            if (gapTo(*nearest) <= widestGap) {
                auto& [start, startSurplus] = *nearest;
                edges.push_back({from, Vec2(start.x, start.y)});
                --startSurplus;
            }
        }
    }
}

// This is a trapezoidal decomposition by a line that sweeps upwards. Between two neighbouring vertex heights no edge
// begins or ends, so the inside of that slab is a row of trapezoids. Holes need no special care. A trapezoid goes on
// through the slabs above it for as long as it has the same two edges, so that a vertex cuts only the trapezoids that
// it touches.
std::vector<Vec2> fillOutlines(std::span<const FlatEdge> edges) {
    const std::vector<double> heights = vertexHeightsOf(edges);

    std::vector<FlatEdge> fromBelow(edges.begin(), edges.end());
    std::ranges::sort(fromBelow, {}, bottomOf);
    auto nextEdge = fromBelow.begin();

    std::vector<Vec2> triangles;
    std::vector<const FlatEdge*> crossing;
    std::vector<Trapezoid> rowBelow;
    for (std::size_t slab = 1; slab < heights.size(); ++slab) {
        const double low = heights[slab - 1];
        for (; nextEdge != fromBelow.end() && bottomOf(*nextEdge) <= low; ++nextEdge) {
            crossing.push_back(&*nextEdge);
        }
        std::erase_if(crossing, [&](const FlatEdge* edge) { return topOf(*edge) <= low; });

        std::vector<Trapezoid> row = trapezoidsOfSlab(crossing, low, heights[slab]);
        std::unordered_map<const FlatEdge*, Trapezoid*> byLeftEdge;
        for (Trapezoid& trapezoid : row) {
            byLeftEdge[trapezoid.left] = &trapezoid;
        }

        for (const Trapezoid& below : rowBelow) {
            const auto above = byLeftEdge.find(below.left);
            if (above != byLeftEdge.end() && above->second->right == below.right) {
                above->second->bottom = below.bottom;
            } else {
                addTriangles(triangles, below, low);
            }
        }
        rowBelow = std::move(row);
    }

    for (const Trapezoid& topmost : rowBelow) {
        addTriangles(triangles, topmost, heights.back());
    }
    return triangles;
}

} // namespace diorama
