#include "engine/animation/animate.h"
#include "engine/animation/deformation.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// A triangle whose corners are at (1, 0, 0), (0, 1, 0) and (0, 0, 1), with two bones whose bind maps are the identity.
struct SkinnedTriangle {
    /// Four for each corner.
    std::string joints = "0,0,0,0, 1,0,0,0, 0,1,0,0";
    std::string weights = "1,0,0,0, 1,0,0,0, 0.25,0.75,0,0";
    Transform hip;
    Transform knee;
    Transform own;
    std::string morphWeights;

    /// The knee is the hip's child. The two morph targets move each corner by 1 along X and along Y.
    [[nodiscard]] Scene scene() const {
        return sceneOf(
            {fmt::format(R"("hip":{{"type":"node",{}}},"knee":{{"type":"node","parent":"hip",{}}},
                            "skin":{{"type":"geometry","mesh":"m",{},"deform":{{"joints":["hip","knee"],"weights":[{}]}}}})",
                         transformKeysOf(hip), transformKeysOf(knee), transformKeysOf(own), morphWeights),
             fmt::format(R"("m":{{"type":"mesh","positions":[1,0,0, 0,1,0, 0,0,1],"normals":[0,0,1, 0,0,1, 0,0,1],
                            "joints":[{}],"weights":[{}],"morphPositions":[[1,0,0, 1,0,0, 1,0,0],[0,1,0, 0,1,0, 0,1,0]]}})",
                         joints, weights)});
    }
};

/// Where the corners of that triangle are in the world once it is posed.
std::vector<Vec3> posedCornersOf(Scene scene) {
    animate(scene, {});
    const auto& skin = objectIn<Geometry>(scene, "skin");

    std::vector<Vec3> corners;
    for (const glm::vec3& position : skin.data()->positions) {
        corners.push_back(skin.world().point(position));
    }
    return corners;
}

TEST(Skinning, AVertexIsTheWeightedMeanOfWhereItsBonesTakeItWhereverTheMeshItselfIs) {
    forAllSeeds([](Dice& dice) {
        const SkinnedTriangle triangle{.hip = dice.transform(), .knee = dice.transform(), .own = dice.transform()};
        const auto byHip = [&](const Vec3& point) { return triangle.hip.affine().point(point); };
        const auto byKnee = [&](const Vec3& point) { return byHip(triangle.knee.affine().point(point)); };

        EXPECT_THAT(posedCornersOf(triangle.scene()),
                    testing::ElementsAre(isNear(byHip({1, 0, 0}), 1e-4), isNear(byKnee({0, 1, 0}), 1e-4),
                                         isNear(0.25 * byHip({0, 0, 1}) + 0.75 * byKnee({0, 0, 1}), 1e-4)));
    });
}

TEST(Skinning, BonesThatStandWhereTheyWereBoundLeaveTheMeshAtRest) {
    forAllSeeds([](Dice& dice) {
        Scene scene = SkinnedTriangle{.hip = dice.transform(), .knee = dice.transform()}.scene();
        Deform bound;
        appendBind(bound, objectIn(scene, "hip").world().inverse());
        appendBind(bound, objectIn(scene, "knee").world().inverse());
        change(scene, "skin", "deform/bind", List(bound.bind.begin(), bound.bind.end()));

        EXPECT_THAT(posedCornersOf(std::move(scene)),
                    testing::ElementsAre(isNear(Vec3(1, 0, 0), 1e-6), isNear(Vec3(0, 1, 0), 1e-6),
                                         isNear(Vec3(0, 0, 1), 1e-6)));
    });
}

TEST(Skinning, WeightsCountInProportionAndAVertexWithNoneStaysStill) {
    const SkinnedTriangle triangle{.joints = "0,1,0,0, 0,1,0,0, 0,1,0,0",
                                   .weights = "3,1,0,0, 0.001,0.001,0,0, 0,0,0,0",
                                   .hip = {.translation = {8, 0, 0}},
                                   .knee = {.translation = {0, 8, 0}}};

    EXPECT_THAT(posedCornersOf(triangle.scene()),
                testing::ElementsAre(isNear(Vec3(9, 2, 0), 1e-5), isNear(Vec3(8, 5, 0), 1e-5), Vec3(0, 0, 1)));
}

TEST(Skinning, AJointThatTheSkinLacksHoldsItsShareStill) {
    const SkinnedTriangle triangle{.joints = "0,0,0,0, 7,0,0,0, 0,7,0,0", .hip = {.translation = {8, 0, 0}}};

    EXPECT_THAT(posedCornersOf(triangle.scene()), testing::ElementsAre(Vec3(9, 0, 0), Vec3(0, 1, 0), Vec3(2, 0, 1)));
}

TEST(Skinning, NormalsTurnWithTheirBoneAndDoNotMoveWithIt) {
    Scene scene = SkinnedTriangle{.hip = {{5, 5, 5}, rotationAbout({0, 1, 0}, 90)}}.scene();

    animate(scene, {});

    EXPECT_THAT(objectIn<Geometry>(scene, "skin").data()->normals, testing::Each(isNear(glm::vec3(1, 0, 0), 1e-6)));
}

TEST(Morphing, TargetsAddUpByAnyWeightsBeforeTheBonesAct) {
    const SkinnedTriangle triangle{.hip = {.rotation = rotationAbout({0, 0, 1}, 90)}, .morphWeights = "2,-0.5"};

    // The first corner is morphed to (3, -0.5, 0).
    EXPECT_THAT(posedCornersOf(triangle.scene()).front(), isNear(Vec3(0.5, 3, 0), 1e-6));
}

TEST(Morphing, WeightsWithoutATargetAndTargetsWithoutAWeightAreIgnored) {
    EXPECT_EQ(posedCornersOf(SkinnedTriangle{.morphWeights = "1"}.scene()).front(), Vec3(2, 0, 0));
    EXPECT_EQ(posedCornersOf(SkinnedTriangle{.morphWeights = "1,1,9"}.scene()).front(), Vec3(2, 1, 0));
}

TEST(Skinning, APoseThatHasNotChangedKeepsItsVerticesAndTheRestMeshIsUntouched) {
    Scene scene = SkinnedTriangle{.hip = {.translation = {8, 0, 0}}}.scene();
    const auto& skin = objectIn<Geometry>(scene, "skin");
    animate(scene, {0});
    const MeshHandle first = skin.data();

    animate(scene, {1});

    EXPECT_EQ(skin.data(), first);
    EXPECT_EQ(skin.restData()->box(), (Box{Vec3(0), Vec3(1)}));
}

} // namespace

} // namespace diorama
