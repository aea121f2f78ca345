#include "engine/mesh/detail_levels.h"
#include "engine/mesh/primitives.h"
#include "engine/scene/nodes/geometry.h"
#include "tests/support/scenes.h"
#include "tests/support/triangles.h"

namespace diorama {

namespace {

TEST(DetailLevels, ASimplifiedBallKeepsItsVolume) {
    const Scene scene = sceneOf({R"("ball":{"type":"sphere","radius":1})"});
    const MeshHandle coarse = buildDetailLevels(*objectIn<Geometry>(scene, "ball").data()).at(1).mesh;

    double volume = 0;
    for (std::uint32_t i = 0; i < coarse->triangleCount(); ++i) {
        const glm::uvec3 corner = coarse->corners(coarse->parts.front(), i);
        volume += dot(coarse->positions[corner.x], cross(coarse->positions[corner.y], coarse->positions[corner.z])) / 6;
    }
    EXPECT_NEAR(volume / (4 * pi / 3), 1, 0.05);
}

TEST(DetailLevels, EachIsValidAndClearlyCoarserThanTheOneBefore) {
    const MeshData ball(makeSphere(1, 32, 16));

    const std::vector<DetailLevel> levels = buildDetailLevels(ball);

    ASSERT_GE(levels.size(), 4U);
    std::size_t triangles = ball.triangleCount();
    double error = 0;
    for (const DetailLevel& level : levels) {
        EXPECT_EQ(errorOf(level.mesh->validate()), "");
        EXPECT_LT(4 * level.mesh->triangleCount(), 3 * triangles);
        EXPECT_GE(level.error, error);
        triangles = level.mesh->triangleCount();
        error = level.error;
    }
}

TEST(DetailLevels, NoCornerOfABallStraysFartherThanItsLevelSays) {
    for (const DetailLevel& level : buildDetailLevels(MeshData(makeSphere(5, 32, 16)))) {
        for (const glm::vec3& position : level.mesh->positions) {
            EXPECT_NEAR(length(position), 5, level.error) << level.mesh->triangleCount();
        }
    }
}

TEST(DetailLevels, TheErrorIsInTheMeshsOwnUnits) {
    // A power of two changes no rounding, so both are simplified alike.
    const std::vector<DetailLevel> small = buildDetailLevels(MeshData(makeSphere(1, 16, 8)));
    const std::vector<DetailLevel> large = buildDetailLevels(MeshData(makeSphere(1024, 16, 8)));

    ASSERT_EQ(large.size(), small.size());
    for (std::size_t i = 0; i < small.size(); ++i) {
        EXPECT_NEAR(large[i].error / small[i].error, 1024, 1);
    }
}

TEST(DetailLevels, AFloorStaysFlatAndWhole) {
    const std::vector<DetailLevel> levels = buildDetailLevels(MeshData(makePlane({4, 6}, 16)));

    ASSERT_FALSE(levels.empty());
    for (const DetailLevel& level : levels) {
        EXPECT_EQ(level.mesh->box(), (Box{{-2, 0, -3}, {2, 0, 3}}));
        EXPECT_NEAR(totalAreaOf(trianglesOfMesh(*level.mesh)), 24, 1e-4);
    }
}

TEST(DetailLevels, EachPartKeepsItsOwnSideOfTheMesh) {
    // The rows of a sphere run from the top down, so the first half of its triangles is its upper half.
    MeshArrays ball = makeSphere(1, 24, 12);
    const std::uint32_t half = ball.elementCount() / 2;
    ball.parts = {{Primitive::Triangles, 0, half}, {Primitive::Triangles, half, half}};

    const std::vector<DetailLevel> levels = buildDetailLevels(MeshData(ball));

    ASSERT_FALSE(levels.empty());
    for (const DetailLevel& level : levels) {
        const MeshData& mesh = *level.mesh;
        ASSERT_EQ(mesh.parts.size(), 2U);
        for (std::uint32_t element = 0; element < mesh.elementCount(); ++element) {
            const double up = element < mesh.parts[1].first ? 1 : -1;
            EXPECT_GT(up * mesh.positions[mesh.vertexOf(element)].y, -level.error);
        }
    }
}

TEST(DetailLevels, AreNotMadeForABoxOrForAMeshWithLines) {
    MeshArrays outlined = makeSphere(1, 16, 8);
    outlined.parts = {{Primitive::Triangles, 0, outlined.elementCount()}, {Primitive::Lines, 0, 2}};

    EXPECT_TRUE(buildDetailLevels(MeshData(makeBox(Vec3(1)))).empty());
    EXPECT_TRUE(buildDetailLevels(MeshData(outlined)).empty());
}

TEST(DetailLevels, AMeshWhoseVerticesAreAllAtOnePointGivesNothingBroken) {
    const MeshData collapsed({.positions = std::vector(300, glm::vec3(1)), .generatedNormals = true});

    for (const DetailLevel& level : buildDetailLevels(collapsed)) {
        EXPECT_EQ(errorOf(level.mesh->validate()), "");
        EXPECT_TRUE(std::isfinite(level.error));
    }
}

} // namespace

} // namespace diorama
