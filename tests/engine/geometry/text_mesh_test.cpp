#include "engine/mesh/polygon_fill.h"
#include "engine/mesh/text_mesh.h"

#include <gtest/gtest.h>

namespace diorama {

namespace {

void addOutline(std::vector<FlatEdge>& edges, const std::vector<Vec2>& corners) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        edges.push_back({corners[i], corners[(i + 1) % corners.size()]});
    }
}

double areaOfTriangles(const std::vector<Vec2>& corners) {
    double area = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        const Vec2 a = corners[i + 1] - corners[i];
        const Vec2 b = corners[i + 2] - corners[i];
        area += (a.x * b.y - a.y * b.x) / 2;
    }
    return area;
}

TEST(PolygonFill, LeavesAHoleEmpty) {
    std::vector<FlatEdge> edges;
    addOutline(edges, {{0, 0}, {0, 4}, {4, 4}, {4, 0}});
    addOutline(edges, {{2, 1}, {3, 2}, {2, 3}, {1, 2}});
    EXPECT_DOUBLE_EQ(areaOfTriangles(fillOutlines(edges)), 16 - 2);
}

TEST(TextMesh, SharesItsCornersAndHoldsNoSpareRoom) {
    const MeshArrays mesh = makeText("The quick brown fox", 1, TextAlign::Left);
    ASSERT_TRUE(mesh.validate());
    EXPECT_LT(2 * mesh.positions.size(), mesh.indices.size());
    EXPECT_EQ(mesh.positions.capacity(), mesh.positions.size());
}

} // namespace

} // namespace diorama
