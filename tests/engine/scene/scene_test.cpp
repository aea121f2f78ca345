#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "engine/reflect/codec.h"
#include "tests/support/for_all.h"
#include "tests/support/invariants.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::HasSubstr;

Scene room() {
    return sceneOf({.nodes = R"("room":{"type":"node","translation":[10,0,0],"states":{"fog":"mist"}},
                                "shelf":{"type":"node","parent":"room","scale":[2,2,2]},
                                "box":{"type":"box","parent":"shelf","translation":[1,0,0]},
                                "other":{"type":"sphere"})",
                    .resources = R"("mist":{"type":"fog","enabled":true,"end":20})"});
}

const FogState& fogOn(const Scene& scene, std::string_view id) {
    return dynamic_cast<const FogState&>(*objectIn(scene, id).resolved().states[stateKind<FogState>()]);
}

/// Any edit, which the scene may well refuse.
Edit anyEdit(const Scene& scene, Dice& dice) {
    std::vector<Id> ids;
    walk(scene.root(), [&](const Spatial& spatial) { ids.push_back(spatial.id); });
    const Id id = dice.pick(ids);
    const Location place{dice.pick(ids), std::string(1, static_cast<char>('a' + dice.below(5)))};
    switch (dice.below(8)) {
    case 0:
    case 1: {
        std::unique_ptr<Object> object =
            standardTypes().find(dice.pick(std::array{"node", "node", "box", "cone", "light", "camera"}))->create();
        object->id = Id(fmt::format("n{}", dice.below(1'000'000)));
        return AddObject{std::move(object), place};
    }
    case 2:
        return RemoveObject{id};
    case 3:
        return Reparent{id, place};
    case 4:
        return SetValue{id, dice.pick(std::array{"translation", "scale", "size"}), toValue(dice.vector(3))};
    case 5:
        return SetValue{id, dice.pick(std::array{"visible", "twoPass", "states/cull/enabled"}), dice.oneIn(2)};
    case 6:
        return SetValue{id, "states/fog",
                        dice.pick(std::array<Value, 3>{Value(), Id("mist"), Record{{"end", dice.between(1, 9)}}})};
    default:
        return SetValue{id, "rotation", toValue(dice.transform().rotation)};
    }
}

TEST(Scene, UpdatesIncrementallyAsAFullPassWouldAndUndoesToTheSameBytes) {
    forAllSeeds([](Dice& dice) {
        Scene scene = room();
        const std::string original = sceneToText(scene);
        std::vector<Command> inverses;
        for (int step = 0; step < 60; ++step) {
            Command command;
            std::generate_n(std::back_inserter(command), 1 + dice.below(3), [&] { return anyEdit(scene, dice); });
            const std::string before = sceneToText(scene);
            Result<Command> inverse = applyCommand(scene, std::move(command));
            scene.update();
            if (inverse) {
                inverses.push_back(std::move(*inverse));
            } else {
                ASSERT_EQ(sceneToText(scene), before) << "a refused command changed the scene";
            }
            expectConsistent(scene);
        }
        for (; !inverses.empty(); inverses.pop_back()) {
            must(applyCommand(scene, std::move(inverses.back())));
        }
        scene.update();
        expectConsistent(scene);
        EXPECT_EQ(sceneToText(scene), original);
    });
}

TEST(Scene, PassesTransformsDownAndBoundsUp) {
    const Scene scene = room();
    EXPECT_EQ(objectIn(scene, "box").world().translation(), Vec3(12, 0, 0));
    EXPECT_EQ(objectIn(scene, "room").worldBound().box(), (Box{{11, -1, -1}, {13, 1, 1}}));
}

TEST(Scene, UpdatesNestedChangesOnceAndLeavesTheRestAlone) {
    Scene scene = room();
    must(scene.set(Id("box"), "translation/1", 1));
    must(scene.set(Id("shelf"), "translation/1", 1));
    scene.update();
    EXPECT_EQ(scene.lastUpdateCounts().transforms, 2U);
    EXPECT_EQ(scene.lastUpdateCounts().states, 0U);
}

TEST(Scene, KeepsAPinnedBound) {
    Scene scene = room();
    change(scene, "room", "pinnedBound", List{toValue(Vec3(-1)), toValue(Vec3(1))});
    change(scene, "box", "translation/0", 50);
    EXPECT_EQ(objectIn(scene, "room").worldBound().box(), (Box{{9, -1, -1}, {11, 1, 1}}));
}

TEST(States, TheNearestWinsWholeAndEditsInsideOneNeedNoUpdate) {
    Scene scene = room();
    change(scene, "mist", "end", 7);
    EXPECT_EQ(scene.lastUpdateCounts().states, 0U);
    EXPECT_EQ(fogOn(scene, "box").end, 7);
    change(scene, "shelf", "states/fog", Record{{"start", 0.5}});
    EXPECT_EQ(scene.lastUpdateCounts().states, 2U);
    EXPECT_FALSE(fogOn(scene, "box").enabled);
    EXPECT_TRUE(fogOn(scene, "room").enabled);
}

TEST(Scene, RefusesWhatWouldBreakIt) {
    Scene scene = room();
    EXPECT_FALSE(scene.reparent(Id("room"), {Id("shelf"), "a"}));
    EXPECT_FALSE(scene.reparent(Id("room"), {Id("other"), "a"}));
    EXPECT_FALSE(scene.remove(Id("mist")));
    auto huge = makeObject<Node>();
    huge->local.scale.x = 1e13;
    EXPECT_THAT(errorOf(applyCommand(scene, commandOf(AddObject{std::move(huge)}))), HasSubstr("scale"));
    EXPECT_FALSE(scene.set(Id("box"), "states/material", Id("mist")));
    EXPECT_THAT(errorOf(scene.set(Id("box"), "translation/0", infinity)), HasSubstr("translation"));
    EXPECT_THAT(errorOf(scene.set(Id("other"), "radius", -1)), HasSubstr("radius"));
}

} // namespace

} // namespace diorama
