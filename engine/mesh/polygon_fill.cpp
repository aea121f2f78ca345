#include "engine/mesh/polygon_fill.h"

#include <algorithm>
#include <map>

namespace diorama {

namespace {

double xAt(const FlatEdge& edge, double y) {
    return glm::mix(edge[0].x, edge[1].x, (y - edge[0].y) / (edge[1].y - edge[0].y));
}

double bottomOf(const FlatEdge& edge) {
    return std::min(edge[0].y, edge[1].y);
}

bool rises(const FlatEdge& edge) {
    return edge[1].y > edge[0].y;
}

} // namespace

void closeGaps(std::vector<FlatEdge>& edges, double widestGap) {
    std::map<std::pair<double, double>, int> surplusOfStarts;
    for (const FlatEdge& edge : edges) {
        ++surplusOfStarts[{edge[0].x, edge[0].y}];
        --surplusOfStarts[{edge[1].x, edge[1].y}];
    }
    std::erase_if(surplusOfStarts, [](const auto& point) { return point.second == 0; });
    const auto pointOf = [](const auto& entry) { return Vec2(entry.first.first, entry.first.second); };
    for (auto& end : surplusOfStarts) {
        const Vec2 from = pointOf(end);
        const std::ranges::subrange nearby(surplusOfStarts.lower_bound({from.x - widestGap, -infinity}),
                                           surplusOfStarts.upper_bound({from.x + widestGap, infinity}));
        const auto gapTo = [&](const auto& start) {
            return start.second > 0 ? distance(from, pointOf(start)) : infinity;
        };
        for (; end.second < 0; ++end.second) {
            if (auto& start = *std::ranges::min_element(nearby, {}, gapTo); gapTo(start) <= widestGap) {
                edges.push_back({from, pointOf(start)});
                --start.second;
            }
        }
    }
}

// Between two neighbouring vertex heights no edge begins or ends, so the inside of that slab is a row of trapezoids.
// Holes need no special care.
std::vector<Vec2> fillOutlines(std::span<const FlatEdge> edges) {
    std::vector<double> heights;
    for (const FlatEdge& edge : edges) {
        heights.insert(heights.end(), {edge[0].y, edge[1].y});
    }
    std::ranges::sort(heights);
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
    std::vector<FlatEdge> waiting(edges.begin(), edges.end());
    std::ranges::sort(waiting, std::greater(), bottomOf);

    std::vector<Vec2> triangles;
    std::vector<FlatEdge> crossing;
    for (std::size_t slab = 1; slab < heights.size(); ++slab) {
        const double low = heights[slab - 1];
        const double high = heights[slab];
        for (; !waiting.empty() && bottomOf(waiting.back()) <= low; waiting.pop_back()) {
            crossing.push_back(waiting.back());
        }
        std::erase_if(crossing, [&](const FlatEdge& edge) { return std::max(edge[0].y, edge[1].y) <= low; });
        if (2 * std::ranges::count_if(crossing, rises) != std::ssize(crossing)) {
            continue;
        }
        std::ranges::sort(crossing, {}, [&](const FlatEdge& edge) { return xAt(edge, (low + high) / 2); });
        int winding = 0;
        for (std::size_t i = 0; i + 1 < crossing.size(); ++i) {
            const FlatEdge& left = crossing[i];
            const FlatEdge& right = crossing[i + 1];
            winding += rises(left) ? 1 : -1;
            if (winding > 0) {
                const Vec2 lowLeft(xAt(left, low), low);
                const Vec2 highRight(xAt(right, high), high);
                triangles.insert(
                    triangles.end(),
                    {lowLeft, {xAt(right, low), low}, highRight, lowLeft, highRight, {xAt(left, high), high}});
            }
        }
    }
    return triangles;
}

} // namespace diorama
