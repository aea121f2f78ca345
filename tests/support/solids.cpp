#include "tests/support/solids.h"

#include "tests/support/triangles.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace diorama {

namespace {

std::vector<Triangle> trianglesOfSolid(const Polyhedron& solid) {
    std::vector<Triangle> triangles;
    for (const Facet& facet : solid) {
        for (std::size_t i = 2; i < facet.corners.size(); ++i) {
            triangles.push_back({facet.corners[0], facet.corners[i - 1], facet.corners[i]});
        }
    }
    return triangles;
}

} // namespace

Polyhedron randomSolid(Dice& dice) {
    std::vector<Vec3> points(6 + dice.below(8));
    std::ranges::generate(points, [&] { return dice.oneIn(2) ? round(dice.vector(3)) : dice.vector(3); });
    return hullOf(points).value_or(convexOf({Vec3(-1), Vec3(1)}));
}

Affine randomPlacement(Dice& dice, double reach) {
    return Transform{dice.vector(reach), fromEulerDegrees(dice.vector(180)), Vec3(1)}.affine();
}

Facet facetThrough(const Vec3& point, const Vec3& outward) {
    Facet facet;
    facet.setPlane(outward, point);
    return facet;
}

void expectSound(const Polyhedron& solid) {
    const std::vector<Vec3> vertices = verticesOf(solid);
    EXPECT_EQ(vertices.size() + solid.size(), edgesOf(solid).size() + 2) << "Euler's formula";
    EXPECT_TRUE(isWatertight(trianglesOfSolid(solid)));

    for (const Facet& facet : solid) {
        EXPECT_GT(depthBehind(solid, facet), minThickness * 0.99);
        for (const Vec3& vertex : vertices) {
            EXPECT_LT(facet.heightOf(vertex), 2 * weldDistance);
        }
        for (const Vec3& corner : facet.corners) {
            EXPECT_GT(facet.heightOf(corner), -2 * weldDistance);
        }
    }
}

double measuredVolume(const Polyhedron& solid) {
    return enclosedVolumeOf(trianglesOfSolid(solid));
}

double measuredVolume(std::span<const Polyhedron> pieces) {
    double volume = 0;
    for (const Polyhedron& piece : pieces) {
        volume += measuredVolume(piece);
    }
    return volume;
}

double depthInside(const Polyhedron& solid, const Vec3& point) {
    double depth = infinity;
    for (const Facet& facet : solid) {
        depth = std::min(depth, -facet.heightOf(point));
    }
    return depth;
}

} // namespace diorama
