#include "engine/mesh/mesh_assembly.h"
#include "engine/mesh/primitives.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"
#include "tests/support/triangles.h"

#include <set>

namespace diorama {

namespace {

/// What an importer has for a file without normals or texture coordinates.
MeshArrays positionsAloneOf(const MeshArrays& mesh) {
    return {.positions = mesh.positions,
            .indices = mesh.indices,
            .parts = {{Primitive::Triangles, 0, mesh.elementCount()}}};
}

TEST(Weld, KeepsEachElementsAttributesAndOneVertexForEachDistinctSetOfThem) {
    forAllSeeds([](Dice& dice) {
        // Any count of elements will do, since lines and points are welded too.
        MeshArrays original;
        original.uvs.resize(2);
        std::set<std::array<int, 3>> distinct;
        for (int count = 1 + dice.below(40); count > 0; --count) {
            const std::array choice{dice.below(3), dice.below(2), dice.below(2)};
            distinct.insert(choice);
            original.positions.emplace_back(choice[0], 0, 0);
            original.colors.emplace_back(1, 1, 1, choice[1]);
            original.uvs[1].emplace_back(0, choice[2]);
        }

        MeshArrays welded = original;
        weld(welded);

        EXPECT_EQ(welded.positions.size(), distinct.size());
        ASSERT_EQ(welded.indices.size(), original.positions.size());
        for (std::size_t element = 0; element < welded.indices.size(); ++element) {
            const std::uint32_t vertex = welded.indices[element];
            EXPECT_EQ(welded.positions.at(vertex), original.positions[element]);
            EXPECT_EQ(welded.colors.at(vertex), original.colors[element]);
            EXPECT_EQ(welded.uvs[1].at(vertex), original.uvs[1][element]);
        }
    });
}

TEST(Weld, DropsVerticesThatNoIndexNames) {
    MeshArrays mesh{.positions = {{9, 9, 9}, {0, 0, 0}, {1, 0, 0}, {8, 8, 8}, {0, 1, 0}}, .indices = {4, 1, 2}};

    weld(mesh);

    EXPECT_EQ(mesh.positions.size(), 3U);
    EXPECT_THAT(trianglesOfMesh(mesh), testing::ElementsAre(Triangle{Vec3(0, 1, 0), Vec3(0), Vec3(1, 0, 0)}));
}

TEST(Weld, KeepsApartVerticesThatOnlyTheLastOfManyMorphTargetsParts) {
    for (const std::size_t targets : {2U, 40U}) {
        MeshArrays mesh{.positions = std::vector(3, glm::vec3(0))};
        mesh.morphPositions.assign(targets, mesh.positions);
        mesh.morphPositions.back()[2].x = 1;

        weld(mesh);

        EXPECT_EQ(mesh.morphPositions.back().at(mesh.indices.at(1)).x, 0) << targets;
        EXPECT_EQ(mesh.morphPositions.back().at(mesh.indices.at(2)).x, 1) << targets;
    }
}

TEST(FlatNormals, GiveEachCornerTheNormalOfItsOwnTriangle) {
    MeshArrays mesh = positionsAloneOf(makeSphere(1, 6, 4));
    const std::vector<Triangle> triangles = trianglesOfMesh(mesh);

    addFlatNormals(mesh);

    ASSERT_EQ(trianglesOfMesh(mesh), triangles);
    for (std::uint32_t element = 0; element < mesh.elementCount(); ++element) {
        EXPECT_THAT(Vec3(mesh.normals[mesh.vertexOf(element)]),
                    isNear(normalize(areaVectorOf(triangles[element / 3])), 1e-6));
    }
}

/// A roof whose slopes have the normals (-0.6, 0.8, 0) and (0.6, 0.8, 0), which are 73.7 degrees apart. The second
/// slope is twice as large.
glm::vec3 ridgeNormalWithCrease(double creaseDegrees) {
    MeshArrays roof =
        positionsAloneOf({.positions = {{0, 0, 0}, {0, 0, 1}, {-4, -3, 0}, {8, -6, 0}}, .indices = {0, 2, 1, 0, 1, 3}});
    addCreasedNormals(roof, creaseDegrees);
    return roof.normals.at(roof.vertexOf(0));
}

TEST(CreasedNormals, AreSharpAboveTheAngleAndWeightedByAreaBelowIt) {
    EXPECT_THAT(ridgeNormalWithCrease(73), isNear(glm::vec3(-0.6, 0.8, 0), 1e-6));
    EXPECT_THAT(ridgeNormalWithCrease(74), isNear(normalize(glm::vec3(-0.6 + 2 * 0.6, 0.8 + 2 * 0.8, 0)), 1e-6));
}

TEST(CreasedNormals, RoundTheSideOfACylinderAcrossItsSeamAndKeepItsEndsFlat) {
    MeshArrays mesh = positionsAloneOf(makeCylinder(1, 1, 2, 16));

    addCreasedNormals(mesh, 40);

    // One side of a corner has two triangles and the other has one, so the normal leans by up to 4 degrees.
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const glm::vec3& place = mesh.positions[i];
        EXPECT_THAT(mesh.normals[i], testing::AnyOf(isNear(glm::vec3(0, place.y, 0), 1e-6),
                                                    isNear(glm::vec3(place.x, 0, place.z), 0.07)));
    }
}

TEST(AppendedPiece, KeepsTheTrianglesOfBothInPartsOfTheirOwn) {
    MeshArrays mesh{.positions = {{0, 0, 5}, {1, 0, 5}, {0, 1, 5}, {1, 1, 5}},
                    .parts = {{Primitive::TriangleStrip, 0, 4}}};
    const MeshArrays piece = positionsAloneOf(makeBox(Vec3(1)));
    std::vector<Triangle> expected = trianglesOfMesh(mesh);
    std::ranges::copy(trianglesOfMesh(piece), std::back_inserter(expected));

    appendPiece(mesh, piece);

    EXPECT_THAT(mesh.parts,
                testing::ElementsAre(MeshPart{Primitive::TriangleStrip, 0, 4}, MeshPart{Primitive::Triangles, 4, 36}));
    EXPECT_EQ(trianglesOfMesh(mesh), expected);
}

TEST(AppendedPiece, WhatOneSideLacksIsWhiteForColoursAndZeroForTheRest) {
    const glm::vec4 red(1, 0, 0, 1);
    const MeshPart onePoint{Primitive::Points, 0, 1};
    MeshArrays mesh{.positions = {{0, 0, 0}}, .colors = {red}, .parts = {onePoint}};

    appendPiece(mesh, {.positions = {{1, 0, 0}}, .uvs = {{glm::vec2(7)}}, .parts = {onePoint}});

    EXPECT_THAT(mesh.colors, testing::ElementsAre(red, glm::vec4(1)));
    EXPECT_THAT(mesh.uvs.at(0), testing::ElementsAre(glm::vec2(0), glm::vec2(7)));
    EXPECT_TRUE(mesh.normals.empty());
}

} // namespace

} // namespace diorama
