#include "engine/geometry/shapes.h"
#include "engine/mesh/primitives.h"
#include "engine/reflect/codec.h"
#include "engine/scene/mesh.h"
#include "tests/support/dice.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// A town of five streets, each with five houses of five boxes. The boxes of house 1.1 are on a layer.
class UpdateCost : public testing::Test {
protected:
    static Scene makeTown() {
        std::string nodes = R"("statue":{"type":"geometry","mesh":"bust"})";
        for (int street = 1; street <= 5; ++street) {
            nodes += fmt::format(R"(,"street{}":{{"type":"node"}})", street);
            for (int house = 1; house <= 5; ++house) {
                nodes += fmt::format(R"(,"house{0}.{1}":{{"type":"node","parent":"street{0}"}})", street, house);
                for (int box = 1; box <= 5; ++box) {
                    nodes += fmt::format(R"(,"box{0}.{1}.{2}":{{"type":"box","parent":"house{0}.{1}"{3}}})", street,
                                         house, box, street == 1 && house == 1 ? R"(,"layer":"props")" : "");
                }
            }
        }
        return sceneOf({nodes, R"("props":{"type":"layer"},"oak":{"type":"surface"},
                                  "bust":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,0]})"});
    }

    void edit(Edit one) { must(applyCommand(town, commandOf(std::move(one)))); }

    /// Updates, and expects it to recompute exactly this much.
    void expectWork(const SceneUpdate::Counts& expected) {
        town.update();
        EXPECT_EQ(town.lastUpdateCounts().transforms, expected.transforms);
        EXPECT_EQ(town.lastUpdateCounts().states, expected.states);
        EXPECT_EQ(town.lastUpdateCounts().bounds, expected.bounds);
    }

    /// A house, a street and the root.
    static constexpr std::size_t aboveABox = 3;
    static constexpr std::size_t inAStreet = 1 + 5 + 5 * 5;

    Scene town = makeTown();
};

TEST_F(UpdateCost, ValuesThatNothingIsDerivedFromCostNothing) {
    edit(SetValue{Id("street1"), "name", "High Street"});
    edit(SetValue{Id("street1"), "locked", true});
    edit(SetValue{Id("box1.1.1"), "surfaces", List{Id("oak")}});
    edit(SetValue{Id("props"), "color/0", 1});
    edit(SetValue{Id(), "exposure", 2});

    expectWork({});
}

TEST_F(UpdateCost, MovingABoxRefreshesItAndTheBoundsAboveIt) {
    edit(SetValue{Id("box2.2.2"), "translation/0", 1});

    expectWork({.transforms = 1, .bounds = 1 + aboveABox});
}

TEST_F(UpdateCost, ResizingABoxRefreshesOnlyBounds) {
    edit(SetValue{Id("box2.2.2"), "size/0", 2});

    expectWork({.bounds = 1 + aboveABox});
}

TEST_F(UpdateCost, BoxesInTwoHousesOfAStreetRefreshEachAncestorOnce) {
    for (const char* box : {"box2.1.1", "box2.1.2", "box2.3.1", "box2.1.1"}) {
        edit(SetValue{Id(box), "translation/0", 1});
    }

    expectWork({.transforms = 3, .bounds = 3 + 2 + 1 + 1});
}

TEST_F(UpdateCost, ChangesInsideAMovedStreetAddNothing) {
    edit(SetValue{Id("box3.1.1"), "size/0", 2});
    edit(SetValue{Id("house3.2"), "visible", false});
    edit(SetValue{Id("street3"), "translation/0", 1});
    edit(SetValue{Id("box3.3.3"), "translation/0", 1});

    expectWork({.transforms = inAStreet, .bounds = inAStreet + 1});
}

TEST_F(UpdateCost, NewStatesAreResolvedOnceBelowTheUpperOneAndMoveNothing) {
    edit(SetValue{Id("house4.1"), "states/cull", Record{{"enabled", false}}});
    edit(SetValue{Id("street4"), "states/fog", Record{{"end", 50}}});

    expectWork({.states = inAStreet});
}

TEST_F(UpdateCost, AnotherValueInsideAStateOfTheRootVisitsNothing) {
    change(town, "", "states/fog", Record{{"end", 50}});

    edit(SetValue{Id(), "states/fog/end", 60});

    expectWork({});
}

TEST_F(UpdateCost, ABoxThatMovesToAnotherStreetRefreshesBothPathsToTheRoot) {
    edit(Reparent{Id("box2.1.1"), {Id("house5.5"), "a"}});

    expectWork({.transforms = 1, .states = 1, .bounds = 1 + 2 + 2 + 1});
}

TEST_F(UpdateCost, AddingABoxLeavesItsSiblingsAlone) {
    edit(AddObject{makeObject<BoxShape>(), {Id("house2.2"), "a"}});

    expectWork({.transforms = 1, .states = 1, .bounds = 1 + aboveABox});
}

TEST_F(UpdateCost, ABoxThatIsMovedAndThenRemovedCostsOnlyTheBoundsAboveIt) {
    edit(SetValue{Id("box2.2.2"), "translation/0", 1});
    edit(RemoveObject{Id("box2.2.2")});

    expectWork({.bounds = aboveABox});
}

TEST_F(UpdateCost, HidingALayerRefreshesOnlyItsMembers) {
    edit(SetValue{Id("props"), "visible", false});

    expectWork({.transforms = 5, .bounds = 5 + aboveABox});
}

TEST_F(UpdateCost, NewVerticesRefreshOnlyTheUsersOfTheMesh) {
    auto larger = makeObject<Mesh>();
    larger->data = std::make_shared<const MeshData>(makeBox(Vec3(8)));
    edit(SwapContent{Id("bust"), std::move(larger)});

    expectWork({.bounds = 2});
    EXPECT_EQ(town.root().worldBound().box(), (Box{Vec3(-4), Vec3(4)}));
}

TEST(SceneUpdate, AChainOfTenThousandGroupsIsUpdatedOnceFromTopToBottom) {
    constexpr std::size_t depth = 10'000;
    Scene scene;
    Id parent;
    for (std::size_t i = 0; i < depth; ++i) {
        auto group = makeObject<Node>();
        group->local.translation.x = 1;
        const Id id = group->id;
        must(scene.add(std::move(group), {std::exchange(parent, id), "a"}));
    }

    scene.update();

    EXPECT_EQ(scene.find<Spatial>(parent)->world().translation(), Vec3(depth, 0, 0));
    EXPECT_EQ(scene.lastUpdateCounts().transforms, depth);
}

TEST(SceneUpdate, TheBoundOfAWideGroupShrinksAsItsChildrenGoInAnyOrder) {
    // 300 children need three levels of boxes, which fall away as the group empties.
    Dice dice(1);
    Scene scene;
    for (int i = 0; i < 300; ++i) {
        auto box = makeObject<BoxShape>();
        box->local.translation = dice.vector(100);
        must(scene.add(std::move(box), {Id(), std::to_string(i)}));
    }
    scene.update();

    while (scene.spatialCount() > 0) {
        must(scene.remove(dice.pick(scene.root().children())->id));
        scene.update();

        Box expected;
        for (const Spatial* child : scene.root().children()) {
            expected.grow(Box::around(child->local.translation, Vec3(0.5)));
        }
        ASSERT_EQ(scene.root().worldBound().box(), expected) << scene.spatialCount();
    }
}

} // namespace

} // namespace diorama
