#include "engine/format/scene_file.h"
#include "engine/geometry/shapes.h"
#include "engine/reflect/codec.h"
#include "tests/support/invariants.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

class SceneCommands : public testing::Test {
protected:
    template <class... Edits>
    Result<Command> applyAll(Edits... edits) {
        Command command;
        (command.emplace_back(std::move(edits)), ...);
        return applyCommand(scene, std::move(command));
    }

    void undoWith(Command inverse) {
        must(applyCommand(scene, std::move(inverse)));
        scene.update();
    }

    Scene scene = sceneOf({R"("shelf":{"type":"node","translation":[10,0,0]},
                              "jar":{"type":"box","parent":"shelf","order":"a","translation":[0,1,0],"surfaces":["glass"]},
                              "tin":{"type":"box","parent":"shelf","order":"b"})",
                           R"("glass":{"type":"surface"})"});
    const std::string original = sceneToText(scene);
};

TEST_F(SceneCommands, TwoEditsOfOneValueAreUndoneLastFirst) {
    undoWith(must(applyAll(SetValue{Id("jar"), "translation/1", 2}, SetValue{Id("jar"), "translation/1", 3})));

    EXPECT_EQ(objectIn(scene, "jar").world().translation(), Vec3(10, 1, 0));
}

TEST_F(SceneCommands, UndoingANewStateLeavesNoneToInherit) {
    Command inverse = must(applyAll(SetValue{Id("shelf"), "states/fog", Record{{"end", 20}}}));
    scene.update();

    undoWith(std::move(inverse));

    EXPECT_EQ(objectIn(scene, "jar").resolved().states[stateKind<FogState>()], nullptr);
    EXPECT_EQ(sceneToText(scene), original);
}

TEST_F(SceneCommands, UndoingARemovalPutsTheSameObjectBackInItsPlaceWithItsSurface) {
    const Spatial* jar = &objectIn(scene, "jar");
    Command inverse = must(applyAll(RemoveObject{Id("jar")}, RemoveObject{Id("glass")}));
    scene.update();

    undoWith(std::move(inverse));

    EXPECT_THAT(objectIn<Node>(scene, "shelf").children(), testing::ElementsAre(jar, &objectIn(scene, "tin")));
    EXPECT_EQ(jar->asGeometry()->surfaceOf(0), &objectIn<Surface>(scene, "glass"));
}

TEST_F(SceneCommands, AMoveInTheTreeKeepsTheLocalTransform) {
    must(applyAll(Reparent{Id("jar"), {Id(), "z"}}));
    scene.update();

    EXPECT_EQ(objectIn(scene, "jar").world().translation(), Vec3(0, 1, 0));
}

TEST_F(SceneCommands, ARefusedLastEditTakesBackEveryKindBeforeIt) {
    auto crate = makeObject<Node>();
    const Id crateId = crate->id;

    const Result<Command> refused =
        applyAll(AddObject{std::move(crate), {Id(), "z"}}, Reparent{Id("tin"), {crateId, "a"}}, RemoveObject{Id("jar")},
                 SetValue{Id("tin"), "surfaces", List{Id("glass")}}, RemoveObject{Id("glass")});
    scene.update();

    EXPECT_EQ(errorOf(refused), "surface glass is still in use");
    EXPECT_EQ(sceneToText(scene), original);
    expectConsistent(scene);
}

TEST_F(SceneCommands, EachRefusalSaysWhatIsWrongWithWhichObject) {
    auto twin = makeObject<Node>();
    twin->id = Id("glass");

    EXPECT_EQ(errorOf(applyAll(AddObject{std::move(twin)})), "node glass: the id is used twice");
    EXPECT_EQ(errorOf(applyAll(RemoveObject{Id("shelf")})), "node shelf still has children");
    EXPECT_EQ(errorOf(applyAll(RemoveObject{Id("ghost")})), "object ghost does not exist");
    EXPECT_EQ(errorOf(applyAll(Reparent{Id("jar"), {Id("tin"), "a"}})), "box jar: parent box tin cannot have children");
    EXPECT_EQ(errorOf(applyAll(SetValue{Id("tin"), "surfaces", List{"oak"}})), "box tin: surface oak does not exist");
}

TEST_F(SceneCommands, AnUpdateReportsTheObjectsThatWereTouchedAndNotThoseThatFollow) {
    auto crate = makeObject<Node>();
    const Id crateId = crate->id;
    must(applyAll(SetValue{Id("shelf"), "translation/2", 4}, AddObject{std::move(crate), {Id(), "z"}},
                  Reparent{Id("shelf"), {crateId, "a"}}, RemoveObject{Id("tin")}));

    const ChangeSet changes = scene.update();

    EXPECT_EQ(changes.added, std::vector{crateId});
    EXPECT_EQ(changes.reparented, std::vector{Id("shelf")});
    EXPECT_EQ(changes.removed, std::vector{Id("tin")});
    ASSERT_EQ(changes.values.size(), 1U);
    EXPECT_EQ(changes.values[0].object, Id("shelf"));
    EXPECT_EQ(changes.values[0].property->key, "translation");
    EXPECT_TRUE(scene.update().isEmpty());
}

TEST_F(SceneCommands, AnEditOfAPosedObjectStartsFromItsSavedValueAndUndoesToIt) {
    scene.pose(std::array{PosedValue{Id("jar"), "translation", toValue(Vec3(7))}});
    scene.update();

    Command inverse = must(applyAll(SetValue{Id("jar"), "translation/0", 2}));
    EXPECT_EQ(objectIn(scene, "jar").local.translation, Vec3(2, 1, 0));

    undoWith(std::move(inverse));
    EXPECT_EQ(sceneToText(scene), original);
}

} // namespace

} // namespace diorama
