#include "engine/mesh/polygon_fill.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// A clockwise outline around the origin whose corners lie at random distances, so that it is seldom convex.
std::vector<Vec2> jaggedOutline(Dice& dice, double minRadius, double maxRadius) {
    std::vector<Vec2> corners(6 + dice.below(10));
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const double angle = -2 * pi * static_cast<double>(i) / static_cast<double>(corners.size());
        corners[i] = Vec2(std::cos(angle), std::sin(angle)) * dice.between(minRadius, maxRadius);
    }
    return corners;
}

std::vector<FlatEdge> edgesAround(const std::vector<std::vector<Vec2>>& outlines) {
    std::vector<FlatEdge> edges;
    for (const std::vector<Vec2>& corners : outlines) {
        for (std::size_t i = 0; i < corners.size(); ++i) {
            edges.push_back({corners[i], corners[(i + 1) % corners.size()]});
        }
    }
    return edges;
}

/// Positive for a counter-clockwise triangle.
double flatAreaOf(const Vec2& a, const Vec2& b, const Vec2& c) {
    return determinant(glm::dmat2(b - a, c - a)) / 2;
}

double filledAreaOf(std::span<const FlatEdge> edges) {
    const std::vector<Vec2> corners = fillOutlines(edges);
    double area = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        area += flatAreaOf(corners[i], corners[i + 1], corners[i + 2]);
    }
    return area;
}

/// Counts only counter-clockwise triangles.
int trianglesCovering(const std::vector<Vec2>& corners, const Vec2& point) {
    int count = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        const auto isLeftOf = [&](std::size_t from, std::size_t to) {
            return flatAreaOf(corners[i + from], corners[i + to], point) > 0;
        };
        count += isLeftOf(0, 1) && isLeftOf(1, 2) && isLeftOf(2, 0) ? 1 : 0;
    }
    return count;
}

/// The even-odd rule, with a ray towards +Y.
bool isInsideOutlines(std::span<const FlatEdge> edges, const Vec2& point) {
    const auto crossesRay = [&](const FlatEdge& edge) {
        const double share = (point.x - edge[0].x) / (edge[1].x - edge[0].x);
        return share >= 0 && share < 1 && mix(edge[0], edge[1], share).y > point.y;
    };
    return std::ranges::count_if(edges, crossesRay) % 2 == 1;
}

TEST(PolygonFill, HasTheAreaOfTheShoelaceFormulaInWhateverOrderTheEdgesCome) {
    forAllSeeds([](Dice& dice) {
        std::vector<FlatEdge> edges = edgesAround({jaggedOutline(dice, 0.1, 5)});
        double shoelace = 0;
        for (FlatEdge& edge : edges) {
            shoelace -= flatAreaOf(Vec2(0), edge[0], edge[1]);
        }
        for (FlatEdge& edge : edges) {
            std::swap(edge, edges[dice.below(edges.size())]);
        }

        EXPECT_NEAR(filledAreaOf(edges), shoelace, 1e-9);
    });
}

TEST(PolygonFill, CoversARingAndAnIslandInItsHoleOnceAndNothingElse) {
    forAllSeeds([](Dice& dice) {
        std::vector<Vec2> hole = jaggedOutline(dice, 2, 3);
        std::ranges::reverse(hole);
        const std::vector<FlatEdge> edges =
            edgesAround({jaggedOutline(dice, 4, 5), hole, jaggedOutline(dice, 0.5, 1.5)});

        const std::vector<Vec2> triangles = fillOutlines(edges);

        for (int sample = 0; sample < 20; ++sample) {
            const Vec2 point(dice.vector(5));
            EXPECT_EQ(trianglesCovering(triangles, point), isInsideOutlines(edges, point) ? 1 : 0);
        }
    });
}

TEST(PolygonFill, TwoWallsThatTouchOrOverlapAreFilledOnce) {
    const std::vector<Vec2> wall{{0, 0}, {0, 2}, {2, 2}, {2, 0}};
    const std::vector<Vec2> touching{{2, 0}, {2, 2}, {3, 2}, {3, 0}};
    const std::vector<Vec2> overlapping{{1, 1}, {1, 3}, {3, 3}, {3, 1}};

    EXPECT_DOUBLE_EQ(filledAreaOf(edgesAround({wall, touching})), 6);
    EXPECT_DOUBLE_EQ(filledAreaOf(edgesAround({wall, overlapping})), 7);
}

TEST(PolygonFill, AHoleWithNothingAroundItIsNotFilled) {
    EXPECT_THAT(fillOutlines(edgesAround({{{0, 0}, {2, 0}, {0, 2}}})), testing::IsEmpty());
}

TEST(PolygonFill, OnlyTheHeightsOfAGapAreLeftEmpty) {
    std::vector<FlatEdge> edges = edgesAround({{{0, 0}, {0, 1}, {0, 2}, {0, 5}, {2, 5}, {2, 0}}});
    edges.erase(edges.begin() + 1);

    EXPECT_DOUBLE_EQ(filledAreaOf(edges), 2 * (5 - 1));
}

TEST(PolygonFill, ClosingGapsMendsEveryCrackOfAnOutline) {
    forAllSeeds([](Dice& dice) {
        std::vector<FlatEdge> edges = edgesAround({{{0, 0}, {0, 3}, {2, 3}, {2, 0}}});
        for (FlatEdge& edge : edges) {
            edge[1] = mix(edge[0], edge[1], dice.between(0.999, 1));
        }

        closeGaps(edges, 0.01);

        EXPECT_NEAR(filledAreaOf(edges), 6, 1e-9);
    });
}

TEST(PolygonFill, AGapThatIsWiderThanAllowedStaysOpen) {
    std::vector<FlatEdge> edges = edgesAround({{{0, 0}, {0, 3}, {2, 3}, {2, 0}}});
    edges.front()[1].y -= 0.02;

    closeGaps(edges, 0.01);

    EXPECT_EQ(edges.size(), 4U);
}

} // namespace

} // namespace diorama
