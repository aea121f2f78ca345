#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/face_mapping.h"
#include "engine/reflect/codec.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"
#include "tests/support/solids.h"

namespace diorama {

namespace {

TEST(BrushFace, EveryWallShowsItsImageUprightAndUnmirrored) {
    for (const Vec3& outward : {Vec3(1, 0, 0), Vec3(-1, 0, 0), Vec3(0, 0, 1), Vec3(0, 0, -1)}) {
        BrushFace wall;
        wall.setPlane(outward, Vec3(0));
        const Vec3 viewersRight = cross(Vec3(0, 1, 0), outward);

        EXPECT_THAT(wall.uvOf(viewersRight, {}), isNear(Vec2(1, 0)));
        EXPECT_THAT(wall.uvOf({0, -1, 0}, {}), isNear(Vec2(0, 1)));
    }
}

TEST(BrushFace, AWallAt45DegreesChoosesOneProjectionWhateverTheRounding) {
    for (const double error : {-1e-12, 0.0, 1e-12}) {
        BrushFace wall;
        wall.setPlane({1, 0, 1 + error}, Vec3(0));

        EXPECT_THAT(wall.uvOf({3, 0, -5}, {}), isNear(Vec2(5, 0))) << error;
    }
}

TEST(BrushFace, AnImageIsTurnedThenSizedThenSlid) {
    BrushFace wall;
    wall.setPlane({0, 0, 1}, Vec3(0));
    wall.rotation = 90;
    wall.scale = {0, 4};
    wall.offset = {0.25, 0.5};

    EXPECT_THAT(wall.uvOf({2, -3, 0}, {}), isNear(Vec2(-2.75, 1)));
}

FaceMapping randomMapping(Dice& dice, const Facet& facet) {
    Facet aligned = facet;
    aligned.rotation = dice.between(-180, 180);
    aligned.scale = {dice.between(0.3, 3), dice.between(0.3, 3) * (dice.oneIn(3) ? -1 : 1)};
    aligned.offset = {dice.between(-1, 1), dice.between(-1, 1)};
    if (dice.oneIn(2)) {
        aligned.axes = textureAxesAlong(facet.normal());
    }
    return {facet.normal(), {facet.corners}, aligned.projection({})};
}

TEST(FaceMappings, AFaceIsFittedToAnyRectangle) {
    forAllSeeds([](Dice& dice) {
        FaceMapping face = randomMapping(dice, dice.pick(randomSolid(dice)));
        face.fitTo({{0.25, 0.5}, {2, 0.75}});
        EXPECT_THAT(face.uvBox().min, isNear(Vec2(0.25, 0.5), 1e-6));
        EXPECT_THAT(face.uvBox().max, isNear(Vec2(2, 0.75), 1e-6));
    });
}

TEST(FaceMappings, WrappingIsContinuousAcrossAnySharedEdgeAndStretchesNothing) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Facet& from = dice.pick(solid);
        const FaceMapping source = randomMapping(dice, from);
        for (const Facet& to : solid) {
            FaceMapping wrapped = randomMapping(dice, to);
            wrapped.wrapFrom(source);

            // It goes through the form that a file holds, which drops whole repeats.
            BrushFace saved = to;
            saved.setAlignment(alignmentFor(wrapped, {}));
            for (const Vec3& corner : to.corners) {
                const Vec2 gap = saved.uvOf(corner, {}) - source.projection.uvOf(corner);
                if (std::ranges::count(from.corners, corner) > 0) {
                    EXPECT_THAT(gap, isNear(round(gap), 1e-5));
                    EXPECT_NEAR(length(wrapped.repeatVectors()[0]), length(source.repeatVectors()[0]), 1e-6);
                }
            }
        }
    });
}

TEST(FaceMappings, TheBottomOfTheImageGoesAlongEachEdgeInTurn) {
    const std::vector<Vec3> triangle{{0, 0, 0}, {4, 0, 0}, {1, 3, 0}};
    FaceMapping face{{0, 0, 1}, {triangle}, {{1, 0, 0, 0}, {0, -1, 0, 0}}};
    for (std::size_t edge = 1; edge <= 3; ++edge) {
        face.alignToNextEdge();
        EXPECT_NEAR(face.projection.uvOf(triangle[edge % 3]).y, 0, 1e-9);
        EXPECT_NEAR(face.projection.uvOf(triangle[(edge + 1) % 3]).y, 0, 1e-9);
        EXPECT_LT(face.projection.uvOf(triangle[(edge + 2) % 3]).y, 0);
    }
}

TEST(BrushFace, NoFaceShowsItsImageMirroredOrStretchedByMoreThanTheCubesDiagonal) {
    forAllSeeds([](Dice& dice) {
        const Vec3 outward = dice.direction();
        const Facet face = facetThrough(Vec3(0), outward);
        const Vec3 right = perpendicular(outward);
        const Vec3 down = cross(right, outward);

        // The area of the image that one square metre of the face shows. It is negative for a mirrored image.
        const double shown = determinant(glm::dmat2(face.uvOf(right, {}), face.uvOf(down, {})));

        EXPECT_NEAR(shown, maxComponent(abs(outward)), 1e-5);
    });
}

TEST(BrushFace, AGentleRampContinuesTheImageOfTheFloor) {
    const Facet floor = facetThrough(Vec3(0), {0, 1, 0});
    const Facet ramp = facetThrough(Vec3(0), {0, 2, 1});

    EXPECT_THAT(floor.uvOf({3, 0, -4}, {}), isNear(Vec2(3, -4)));
    EXPECT_THAT(ramp.uvOf({3, 2, -4}, {}), isNear(Vec2(3, -4)));
}

TEST(BrushFace, AxesOfItsOwnTakeThePlaceOfTheWorlds) {
    Facet wall = facetThrough(Vec3(0), {0, 0, 1});
    wall.axes = {Vec3(0.6, 0.8, 0), Vec3(0.8, -0.6, 0)};
    wall.scale = {2, -1};

    EXPECT_THAT(wall.uvOf({5, 0, 0}, {}), isNear(Vec2(1.5, -4)));
}

TEST(BrushFace, AFaceOfAPlacedBrushIsMappedLikeTheSameFaceBuiltInTheWorld) {
    forAllSeeds([](Dice& dice) {
        const Affine world = dice.transform().affine();
        const Vec3 outward = dice.direction();
        const Vec3 point = dice.vector(3);
        const Facet inWorld = facetThrough(world.point(point), transpose(glm::inverse(world.linear())) * outward);

        EXPECT_THAT(facetThrough(point, outward).uvOf(point, world), isNear(inWorld.uvOf(world.point(point), {})));
    });
}

/// Expects the upward faces of a block to show the image once a metre, with U along the world's X and V along its Z.
void expectTopLinesUpWithTheWorld(const Block& block) {
    const MeshData& mesh = *block.data();
    int checked = 0;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        if (block.world().normal(mesh.normals[i]).y > 0.99) {
            const Vec3 place = block.world().point(mesh.positions[i]);
            const Vec2 repeats = Vec2(mesh.uvs[0][i]) - Vec2(place.x, place.z);
            EXPECT_THAT(repeats, isNear(round(repeats), 1e-4));
            ++checked;
        }
    }
    EXPECT_EQ(checked, 4);
}

TEST(Block, ItsTextureLinesUpWithTheWorldHoweverItIsTurnedScaledOrMirrored) {
    forAllSeeds([](Dice& dice) {
        Transform place = dice.transform();
        place.rotation = rotationAbout({0, 1, 0}, dice.between(-180, 180));
        const Scene scene =
            sceneOf({fmt::format(R"("b":{{"type":"block","size":[3,1,2],{}}})", transformKeysOf(place))});

        expectTopLinesUpWithTheWorld(objectIn<Block>(scene, "b"));
    });
}

TEST(Block, ItsTextureStillLinesUpAThousandKilometresFromTheOrigin) {
    const Scene scene = sceneOf({R"("b":{"type":"block","translation":[1000000.013,0,-1000000.027]})"});

    expectTopLinesUpWithTheWorld(objectIn<Block>(scene, "b"));
}

TEST(Block, ItsTextureStaysWithTheWorldWhenItsGroupMoves) {
    Scene scene = sceneOf({R"("g":{"type":"node"},"b":{"type":"block","parent":"g"})"});

    change(scene, "g", "translation", toValue(Vec3(0.3, 0, 0.45)));

    expectTopLinesUpWithTheWorld(objectIn<Block>(scene, "b"));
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

} // namespace

} // namespace diorama
