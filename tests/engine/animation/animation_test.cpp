#include "engine/animation/animate.h"
#include "engine/animation/keys.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/query/picker.h"
#include "engine/reflect/type_builder.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A box whose X has these keys.
Scene sliding(const std::string& controller) {
    return sceneOf({R"("a":{"type":"box","controllers":[{"property":"translation/0",)" + controller + "}]}"});
}

Vec3 placeAt(Scene& scene, double time, std::string_view id = "a", const std::string& clip = {}) {
    animate(scene, {time, clip});
    return objectIn(scene, id).world().translation();
}

TEST(Animation, KeysFollowTheirRangeSpeedPhaseAndInterpolation) {
    for (const auto& [extra, time, expected] : {std::tuple(R"("repeat":"clamp")", 1.0, 5.0),
                                                {R"("repeat":"clamp")", 9, 10},
                                                {R"("repeat":"clamp")", -1, 0},
                                                {R"("repeat":"wrap")", 4.5, 2.5},
                                                {R"("repeat":"wrap")", -0.5, 7.5},
                                                {R"("repeat":"pingPong")", 2.5, 7.5},
                                                {R"("speed":2,"phase":0.5)", 0.5, 7.5},
                                                {R"("start":0.5,"end":1)", 5, 5},
                                                {R"("interpolation":"step")", 1.9, 0},
                                                {R"("interpolation":"cubic","slopes":[0,0,0,0])", 0.5, 1.5625}}) {
        Scene scene = sliding(fmt::format(R"("times":[0,2],"values":[0,10],{})", extra));
        EXPECT_NEAR(placeAt(scene, time).x, expected, 1e-9) << extra << " at " << time;
    }
}

TEST(Animation, RotationsTakeTheShortestArc) {
    Scene scene = sceneOf(
        {R"("a":{"type":"box","controllers":[{"property":"rotation","times":[0,1],"values":[0,0,0,1, 0,-0.7071068,0,-0.7071068]}]})"});
    animate(scene, {0.5});
    EXPECT_THAT(objectIn(scene, "a").world().point({1, 0, 0}), isNear(Vec3(0.7071068, 0, -0.7071068), 1e-6));
}

TEST(Animation, UnsortedRepeatedAndBrokenKeysHaveADefinedResult) {
    Scene unsorted = sliding(R"("times":[2,0,1,1],"values":[20,0,4,8])");
    EXPECT_NEAR(placeAt(unsorted, 0.5).x, 2, 1e-9);
    EXPECT_NEAR(placeAt(unsorted, 1.5).x, 14, 1e-9);
    Scene uneven = sliding(R"("times":[0,1],"values":[1,2,3])");
    EXPECT_EQ(placeAt(uneven, 0.5).x, 0);
    EXPECT_EQ(animationFaultsOf(uneven, objectIn(uneven, "a")).size(), 1);
}

TEST(Animation, PlayingMovesBoundsAndPicksButNotWhatIsSaved) {
    Scene scene = sceneOf(
        {R"("a":{"type":"box","controllers":[{"property":"translation","times":[0,1],"values":[0,0,0,10,0,0]}]},
        "l":{"type":"light","controllers":[{"property":"intensity","times":[0,1],"values":[1,3]}]})",
         {},
         R"("controllers":[{"property":"states/fog/end","times":[0,1],"values":[10,30]}],"states":{"fog":{"end":5}})"});
    const std::string before = sceneToText(scene);
    animate(scene, {0.5});
    EXPECT_EQ(objectIn<Light>(scene, "l").intensity, 2);
    EXPECT_EQ(objectIn(scene, "a").worldBound().box().min.x, 4.5);
    EXPECT_TRUE(Picker().cast(scene, {{5, 0, 9}, {0, 0, -1}}));
    EXPECT_FALSE(Picker().cast(scene, {{0, 0, 9}, {0, 0, -1}}));
    EXPECT_EQ(sceneToText(scene), before);
}

TEST(Animation, AnObjectFollowsAPathAtAnEvenPace) {
    Scene scene = sceneOf({R"("p":{"type":"path"},"1":{"type":"marker","parent":"p"},
        "2":{"type":"marker","parent":"p","translation":[1,0,0]},"3":{"type":"marker","parent":"p","translation":[1,0,3]},
        "a":{"type":"box","controllers":[{"type":"path","target":"p","end":4}]})"});
    EXPECT_THAT(placeAt(scene, 0.5), isNear(Vec3(0.5, 0, 0), 1e-6));
    EXPECT_THAT(placeAt(scene, 3), isNear(Vec3(1, 0, 2), 1e-6));
    EXPECT_THAT(objectIn(scene, "a").world().point({0, 0, -1}), isNear(Vec3(1, 0, 3), 1e-6));
    change(scene, "a", "controllers/0/target", "gone");
    EXPECT_EQ(placeAt(scene, 3), Vec3(0));
    EXPECT_THAT(animationFaultsOf(scene, objectIn(scene, "a")), ElementsAre(HasSubstr("no path")));
}

TEST(Animation, AnArmReachesItsGoalOrPointsAtItWithinItsLimits) {
    Scene scene = sceneOf({R"("upper":{"type":"node"},"lower":{"type":"node","parent":"upper","translation":[1,0,0]},
        "a":{"type":"box","parent":"lower","translation":[1,0,0],"controllers":[{"type":"reach","target":"goal"}]},
        "goal":{"type":"marker","translation":[0.5,1,0.5]})"});
    EXPECT_THAT(placeAt(scene, 0), isNear(Vec3(0.5, 1, 0.5), 0.005));
    change(scene, "goal", "translation", toValue(Vec3(0, 9, 0)));
    EXPECT_THAT(placeAt(scene, 0), isNear(Vec3(0, 2, 0), 0.02));
    change(scene, "a", "controllers/0/hinge", "z");
    change(scene, "a", "controllers/0/most", 30);
    EXPECT_THAT(placeAt(scene, 0), isNear(Vec3(std::sqrt(0.75) + 0.5, 0.5 + std::sqrt(0.75), 0), 0.005));
}

/// One corner follows a bone, with weights that sum to a half, and another has a morph target.
Scene bending() {
    return sceneOf(
        {R"("bone":{"type":"node","controllers":[{"clip":"Up","property":"translation","times":[0,1],"values":[0,0,0,0,2,0]},
            {"clip":"Down","standby":true,"property":"translation","times":[0,1],"values":[0,0,0,0,-9,0]}]},"still":{"type":"node"},
        "a":{"type":"geometry","mesh":"m","deform":{"weights":[0],"joints":["still","bone"],"bind":[1,0,0,0,1,0,0,0,1,0,0,0, 1,0,0,0,1,0,0,0,1,0,0,0]},
             "controllers":[{"clip":"Up","property":"deform/weights","times":[0,1],"values":[0,1]}]})",
         R"("m":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,0],"joints":[0,0,0,0,0,0,0,0,1,0,0,0],"weights":[1,0,0,0,1,0,0,0,0.5,0,0,0],
            "morphPositions":[[0,0,0,4,0,0,0,0,0]]})"});
}

TEST(Animation, SkinsAndMorphsBendTheMeshAndSurviveALostBone) {
    Scene scene = bending();
    animate(scene, {0.5});
    EXPECT_THAT(scene.root().worldBound().box().max, isNear(Vec3(3, 2, 0), 1e-6));
    animate(scene, {1, "Down"});
    EXPECT_THAT(scene.root().worldBound().box().min, isNear(Vec3(0, -8, 0), 1e-6));
    change(scene, "a", "deform/joints/1", "gone");
    animate(scene, {0.5});
    EXPECT_THAT(scene.root().worldBound().box().max, isNear(Vec3(3, 1, 0), 1e-6));
    EXPECT_THAT(animationFaultsOf(scene, objectIn(scene, "a")), ElementsAre("1 of its bones is gone"));
}

void expectSameMotion(Scene& source, const Path& file) {
    Scene again =
        must(isSceneFile(file) ? saveScene(source, file).and_then([&] { return openFile(file); })
                               : exportModel(source, file).and_then([&](const Warnings&) { return openFile(file); }))
            .scene;
    ASSERT_EQ(clipsOf(again), clipsOf(source));
    std::vector<std::string> clips = clipsOf(source);
    clips.resize(std::min<std::size_t>(clips.size(), 3));
    clips.emplace_back();
    for (const std::string& clip : clips) {
        for (const double share : {0.2, 0.7}) {
            const Playhead moment{share * durationOf(source, clip), clip};
            animate(source, moment);
            animate(again, moment);
            const Box expected = source.root().worldBound().box();
            const Box actual = again.root().worldBound().box();
            EXPECT_THAT(actual.min, isNear(expected.min, 0.002 * length(expected.size())))
                << clip << " at " << moment.time;
            EXPECT_THAT(actual.max, isNear(expected.max, 0.002 * length(expected.size())))
                << clip << " at " << moment.time;
        }
    }
}

TEST(Animation, ClipsSkinsAndMorphsComeBackFromGltfAndFromAScene) {
    const Sandbox folder;
    Scene made = bending();
    expectSameMotion(made, folder / "a.glb");
    expectSameMotion(made, folder / "a.diorama");
    for (const Path& file : testData("data", {".glb", ".gltf", ".fbx"})) {
        SCOPED_TRACE(file);
        if (Scene scene = must(openFile(file)).scene; scene.isAnimated()) {
            expectSameMotion(scene, folder / "b.glb");
            expectSameMotion(scene, folder / "b.diorama");
        }
    }
}

} // namespace

} // namespace diorama
