#include "engine/geometry/block.h"
#include "engine/geometry/convex_edits.h"
#include "engine/io/scene_file.h"
#include "engine/scene/codec.h"
#include "engine/scene/mesh_topology.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

Polyhedron randomSolid(Dice& dice) {
    std::vector<Vec3> points(6 + dice.below(8));
    std::ranges::generate(points, [&] { return dice.oneIn(2) ? round(dice.vector(3)) : dice.vector(3); });
    return hullOf(points).value_or(convexOf({Vec3(-1), Vec3(1)}));
}

void expectSound(const Polyhedron& solid) {
    EXPECT_EQ(verticesOf(solid).size() + solid.size(), edgesOf(solid).size() + 2);
    for (const Facet& facet : solid) {
        EXPECT_GT(depthBehind(solid, facet), leastThickness * 0.99);
        for (const Vec3& vertex : verticesOf(solid)) {
            EXPECT_LT(facet.heightOf(vertex), 2 * weldDistance);
        }
    }
}

TEST(Polyhedron, WhatACutLeavesAndWhatItTakesMakeUpTheWhole) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Polyhedron cutter = randomSolid(dice);
        const std::vector<Polyhedron> pieces = subtracted(solid, cutter).value_or(std::vector<Polyhedron>{solid});
        double volume = volumeOf(intersection(solid, cutter).value_or(Polyhedron()));
        for (const Polyhedron& piece : pieces) {
            expectSound(piece);
            volume += volumeOf(piece);
            EXPECT_LT(volumeOf(intersection(piece, cutter).value_or(Polyhedron())), 0.02);
        }
        EXPECT_NEAR(volume, volumeOf(solid), 0.03);
    });
}

TEST(Polyhedron, AMovedVertexLeavesASoundBrushOrIsRefused) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        if (const auto moved = withVerticesMoved(solid, std::array{dice.pick(verticesOf(solid))}, dice.vector(2))) {
            expectSound(*moved);
        }
    });
    const Polyhedron box = convexOf({Vec3(0), Vec3(2)});
    EXPECT_EQ(errorOf(withVerticesMoved(box, std::array{Vec3(2)}, Vec3(-1))), "the brush would not be convex");
    EXPECT_EQ(errorOf(withFacetMoved(box, 0, -2)), "the brush would have no thickness");
}

TEST(Polyhedron, ACutThatGrazesLeavesNoSliver) {
    const auto pieces = subtracted(convexOf({Vec3(0), Vec3(4)}), convexOf({{1, 0.0004, -1}, {2, 2, 5}}));
    EXPECT_EQ(pieces->size(), 3U);
    EXPECT_FALSE(subtracted(convexOf({Vec3(0), Vec3(4)}), convexOf({{3.9996, 0, 0}, Vec3(5)})));
}

TEST(Block, EveryFormFillsItsBoxWithClosedPieces) {
    for (const char* form : {"box", "wedge", "cylinder", "stairs", "arch"}) {
        const Scene scene = sceneOf({fmt::format(R"("b":{{"type":"block","form":"{}","size":[2,3,1]}})", form)});
        const auto& block = objectIn<Block>(scene, "b");
        EXPECT_THAT(block.worldBound().box().size(), isNear(Vec3(2, 3, 1), 1e-6)) << form;
        std::ranges::for_each(must(block.pieces()), expectSound);
    }
}

TEST(Block, TexturesStayWithTheWorldUntilTheyAreLocked) {
    Scene scene = sceneOf({R"("b":{"type":"block"})"});
    const auto uv = [&] { return fract(objectIn<Block>(scene, "b").data()->uvs[0].front()); };
    const glm::vec2 first = uv();
    change(scene, "b", "translation", toValue(Vec3(0, 0.25, 0)));
    EXPECT_THAT(uv(), isNear(first - glm::vec2(0, 0.25), 1e-6));
    change(scene, "b", "textureLock",
           List{toValue(unitAxis(0)), toValue(unitAxis(1)), toValue(unitAxis(2)), toValue(Vec3(0))});
    change(scene, "b", "translation", toValue(Vec3(0.3, 7.1, 2.2)));
    EXPECT_THAT(uv(), isNear(first, 1e-6));
}

TEST(Brush, OneThatIsOpenIsNamedAndKept) {
    Warnings warnings;
    const Scene scene = must(parseScene(
        SceneText{R"("b":{"type":"brush","name":"Lid","faces":[{"plane":[0,1,0,1]}]})"}.file(), "/", warnings));
    EXPECT_THAT(warnings, testing::ElementsAre(R"(brush "Lid" (b): its faces do not enclose anything)"));
    EXPECT_EQ(objectIn<Brush>(scene, "b").faces.size(), 1U);
}

} // namespace

} // namespace diorama
