#include "engine/mesh/polygon_fill.h"

#include <algorithm>
#include <compare>
#include <map>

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

/// Adds two triangles for each trapezoid of a slab in which the winding number is positive. The edges that cross the
/// slab come from left to right.
void fillSlab(std::vector<Vec2>& triangles, std::span<const FlatEdge> crossing, double low, double high) {
    int winding = 0;
    for (std::size_t i = 0; i + 1 < crossing.size(); ++i) {
        const FlatEdge& left = crossing[i];
        const FlatEdge& right = crossing[i + 1];
        winding += rises(left) ? 1 : -1;

        if (winding > 0) {
            const Vec2 lowLeft(xAt(left, low), low);
            const Vec2 lowRight(xAt(right, low), low);
            const Vec2 highLeft(xAt(left, high), high);
            const Vec2 highRight(xAt(right, high), high);
            triangles.insert(triangles.end(), {lowLeft, lowRight, highRight, lowLeft, highRight, highLeft});
        }
    }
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
// begins or ends, so the inside of that slab is a row of trapezoids. Holes need no special care.
std::vector<Vec2> fillOutlines(std::span<const FlatEdge> edges) {
    const std::vector<double> heights = vertexHeightsOf(edges);

    // The edge that the sweep meets next is at the back.
    std::vector<FlatEdge> waiting(edges.begin(), edges.end());
    std::ranges::sort(waiting, std::greater(), bottomOf);

    std::vector<Vec2> triangles;
    std::vector<FlatEdge> crossing;
    for (std::size_t slab = 1; slab < heights.size(); ++slab) {
        const double low = heights[slab - 1];
        const double high = heights[slab];

        while (!waiting.empty() && bottomOf(waiting.back()) <= low) {
            crossing.push_back(waiting.back());
            waiting.pop_back();
        }
        std::erase_if(crossing, [&](const FlatEdge& edge) { return topOf(edge) <= low; });

        // Closed outlines cross a slab as often upwards as downwards.
        const bool isClosed = 2 * std::ranges::count_if(crossing, rises) == std::ssize(crossing);
        if (isClosed) {
            std::ranges::sort(crossing, {}, [&](const FlatEdge& edge) { return xAt(edge, (low + high) / 2); });
            fillSlab(triangles, crossing, low, high);
        }
    }
    return triangles;
}

} // namespace diorama
