#include "engine/format/scene_file.h"
#include "engine/merge/scene_diff.h"
#include "engine/merge/scene_merge.h"
#include "engine/merge/scene_restore.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/for_all.h"
#include "tests/support/invariants.h"
#include "tests/support/random_edits.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;

Scene editedScene(Dice& dice) {
    Scene scene = sceneToEdit();
    for (int edits = dice.below(8); edits > 0; --edits) {
        std::ignore = applyCommand(scene, randomEdit(scene, dice));
        scene.update();
    }
    return scene;
}

MergedScene merged(const SceneText& base, const SceneText& ours, const SceneText& theirs) {
    return must(mergeScenes(must(parseSceneAlone(base.file())), must(parseSceneAlone(ours.file())),
                            must(parseSceneAlone(theirs.file()))));
}

auto says(const char* first, const char* second) {
    return Field(&MergeConflict::message, AllOf(HasSubstr(first), HasSubstr(second)));
}

void takeOther(Scene& scene) {
    must(applyCommand(scene, must(resolveConflict(scene, 0, true))));
    scene.update();
}

TEST(Diff, SaysWhatChangedByObjectAndProperty) {
    const Scene before =
        sceneOf({R"("a":{"type":"box","name":"Wall","states":{"fog":{"end":3}}},"b":{"type":"light","name":"Lamp"})"});
    const Scene after = sceneOf(
        {R"("a":{"type":"box","name":"Wall","translation":[1,0,0],"states":{"fog":{"end":4}},"parent":"g"},"g":{"type":"node","name":"Hall"})"});
    EXPECT_EQ(changesInWords(diffScenes(before, after)), R"x(added node "Hall" (g)
changed box "Wall" (a)
    parent: from the top level to node "Hall" (g)
    states/fog/end: from 3 to 4
    translation: from (0, 0, 0) to (1, 0, 0)
removed light "Lamp" (b)
)x");
}

TEST(Diff, IgnoresSpelledOutDefaultsKeyOrderAndTheNameOfTheAssetsFolder) {
    const Scene a = must(parseSceneAlone(
        SceneText{R"("a":{"type":"box","properties":{"x":1,"y":2}})", R"("m":{"type":"mesh","file":"a.assets/1.mesh"})"}
            .file()));
    const Scene b = must(parseSceneAlone(SceneText{R"("a":{"visible":true,"type":"box","properties":{"y":2,"x":1.0}})",
                                                   R"("m":{"type":"mesh","file":"b.assets/1.mesh"})"}
                                             .file()));
    EXPECT_EQ(changesInWords(diffScenes(a, b)), "");
}

TEST(Restore, TurnsAnySceneIntoAnyOtherAndBack) {
    forAllSeeds([](Dice& dice) {
        Scene scene = editedScene(dice);
        const Scene target = editedScene(dice);
        const std::string before = sceneToText(scene);
        Command undo = must(applyCommand(scene, commandToBecome(scene, target)));
        scene.update();
        EXPECT_EQ(sceneToText(scene), sceneToText(target));
        must(applyCommand(scene, std::move(undo)));
        scene.update();
        EXPECT_EQ(sceneToText(scene), before);
    });
}

TEST(Merge, JoinsDifferentPropertiesOfOneObjectAtAnyDepth) {
    const MergedScene result = merged(
        {R"("a":{"type":"box","states":{"material":{"shininess":2}}},"l":{"type":"light","scope":["a"]})"},
        {R"("a":{"type":"box","translation":[1,0,0],"states":{"material":{"shininess":9}},"properties":{"hp":1}},"l":{"type":"light","scope":["a","x"]})"},
        {R"("a":{"type":"box","states":{"material":{"shininess":2,"diffuse":[1,0,0,1]}},"properties":{"tag":null}},"l":{"type":"light","scope":["y"]})"});
    EXPECT_THAT(result.conflicts, IsEmpty());
    EXPECT_THAT(
        sceneToText(result.scene),
        HasSubstr(
            R"("translation":[1,0,0],"states":{"material":{"diffuse":[1,0,0,1],"shininess":9}},"properties":{"hp":1,"tag":null})"));
    EXPECT_EQ(objectIn<Light>(result.scene, "l").scope, (std::vector{Id("x"), Id("y")}));
}

TEST(Merge, AConflictKeepsOursAndTheSavedSceneCanStillTakeTheirs) {
    const MergedScene result =
        merged({R"("a":{"type":"box","name":"Wall"})"}, {R"("a":{"type":"box","name":"Wall","translation":[1,0,0]})"},
               {R"("a":{"type":"box","name":"Wall","translation":[2,0,0]})"});
    EXPECT_THAT(result.conflicts, ElementsAre(says("Wall", "translation")));
    Scene reopened = must(parseSceneAlone(sceneToText(result.scene)));
    EXPECT_EQ(objectIn(reopened, "a").local.translation.x, 1);
    takeOther(reopened);
    EXPECT_EQ(objectIn(reopened, "a").local.translation.x, 2);
    EXPECT_EQ(reopened.root().conflicts, nullptr);
}

TEST(Merge, AGroupThatOneSideDeletesAndTheOtherAddsToIsKept) {
    const std::string hall = R"("g":{"type":"node","name":"Hall"},"old":{"type":"box","parent":"g"})";
    MergedScene result = merged({hall}, {}, {hall + R"(,"new":{"type":"box","name":"Crate","parent":"g"})"});
    EXPECT_THAT(result.conflicts, ElementsAre(says("Hall", "Crate")));
    EXPECT_EQ(objectIn(result.scene, "new").parent()->name, "Hall");
    EXPECT_EQ(result.scene.find(Id("old")), nullptr);
    takeOther(result.scene);
    EXPECT_EQ(result.scene.spatialCount(), 0U);
}

TEST(Merge, TwoMovesThatFormACycleAreAConflict) {
    const MergedScene result = merged({R"("a":{"type":"node"},"b":{"type":"node"})"},
                                      {R"("a":{"type":"node","parent":"b"},"b":{"type":"node"})"},
                                      {R"("a":{"type":"node"},"b":{"type":"node","parent":"a"})"});
    EXPECT_THAT(result.conflicts, ElementsAre(says("node b: parent", "cycle")));
    EXPECT_EQ(objectIn(result.scene, "a").parent()->id, Id("b"));
}

TEST(Merge, KeepsPathsAsWrittenAndBothVersionsOfAChangedFile) {
    const auto version = [](const char* file) {
        return SceneText{"", fmt::format(R"("i":{{"type":"image","file":"../art/{}"}})", file)};
    };
    const MergedScene result = merged(version("a.png"), version("b.png"), version("c.png"));
    EXPECT_THAT(result.conflicts, ElementsAre(says("image i", "file")));
    EXPECT_THAT(sceneToText(result.scene),
                AllOf(HasSubstr(R"("i": {"type":"image","file":"../art/b.png"})"), HasSubstr("../art/c.png")));
}

TEST(Merge, AnyTwoEditsGiveASoundSceneAndOneSideAloneGivesThatSide) {
    forAllSeeds([](Dice& dice) {
        const Scene base = sceneToEdit();
        for (int round = 0; round < 5; ++round) {
            const Scene left = editedScene(dice);
            const Scene right = editedScene(dice);
            EXPECT_EQ(sceneToText(must(mergeScenes(base, base, right)).scene), sceneToText(right));
            EXPECT_EQ(sceneToText(must(mergeScenes(base, left, base)).scene), sceneToText(left));
            const MergedScene one = must(mergeScenes(base, left, right));
            const MergedScene other = must(mergeScenes(base, right, left));
            expectConsistent(one.scene);
            EXPECT_EQ(one.conflicts.empty(), other.conflicts.empty());
            for (const Scene* side : {&left, &right}) {
                walk(side->root(),
                     [&](const Spatial& spatial) { EXPECT_TRUE(base.find(spatial.id) || one.scene.find(spatial.id)); });
            }
        }
    });
}

} // namespace

} // namespace diorama
