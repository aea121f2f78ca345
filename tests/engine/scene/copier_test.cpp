#include "engine/reflect/codec.h"
#include "engine/scene/copier.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/invariants.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

class CopierOfARoom : public testing::Test {
protected:
    /// Each copy is named after its original.
    static Copier namingCopier(IdMap resources = {}) {
        return Copier(std::move(resources), [](Id original) { return Id(original.text() + "'"); });
    }

    void planCopy(Copier& copier, std::string_view id, const Transform& local = {}) const {
        copier.add(objectIn(scene, id), {Id(), "z"}, local, "Copy");
    }

    void carryOut(Command command) {
        must(applyCommand(scene, std::move(command)));
        scene.update();
        expectConsistent(scene);
    }

    [[nodiscard]] std::string linkOf(std::string_view id, std::string_view key) const {
        return linkIn(memberOf(objectIn(scene, id).properties->as<Record>(), key))->text();
    }

    Scene scene = sceneOf({R"("room":{"type":"node","name":"Room","translation":[10,0,0]},
        "lever":{"type":"marker","parent":"room","order":"a","properties":{"opens":{"link":"door"},"rings":{"link":"bell"}}},
        "lamp":{"type":"light","parent":"room","order":"b","scope":["room","bell"]},
        "frame":{"type":"node","parent":"room","order":"c","translation":[0,0,2]},
        "door":{"type":"box","parent":"frame","name":"Door","translation":[0,1,0],"surfaces":["oak"]},
        "bell":{"type":"sphere"})",
                           R"("oak":{"type":"surface"},"steel":{"type":"surface"})"});
};

TEST_F(CopierOfARoom, TheTopTakesTheGivenPlaceAndNameAndAllBelowKeepTheirsAndTheirOrder) {
    Copier copier = namingCopier();
    planCopy(copier, "room", {.translation = {-5, 0, 0}});
    carryOut(copier.finish());

    std::vector<std::string> ids;
    walk(objectIn(scene, "room'"), [&](const Spatial& spatial) { ids.push_back(spatial.id.text()); });
    EXPECT_THAT(ids, testing::ElementsAre("room'", "lever'", "lamp'", "frame'", "door'"));
    EXPECT_EQ(objectIn(scene, "room'").name, "Copy");
    EXPECT_EQ(objectIn(scene, "door'").name, "Door");
    EXPECT_EQ(objectIn(scene, "door'").world().translation(), Vec3(-5, 1, 2));
}

TEST_F(CopierOfARoom, LinksWithinTheCopyGoToTheCopiesAndOthersStay) {
    Copier copier = namingCopier();
    planCopy(copier, "room");
    carryOut(copier.finish());

    EXPECT_EQ(linkOf("lever'", "opens"), "door'");
    EXPECT_EQ(linkOf("lever'", "rings"), "bell");
    EXPECT_EQ(objectIn<Light>(scene, "lamp'").scope, (std::vector{Id("room'"), Id("bell")}));
    EXPECT_EQ(linkOf("lever", "opens"), "door");
}

TEST_F(CopierOfARoom, ALinkFollowsItsTargetEvenIfThatIsCopiedLaterAndApart) {
    Copier copier = namingCopier();
    planCopy(copier, "lever");
    planCopy(copier, "bell");
    carryOut(copier.finish());

    EXPECT_EQ(linkOf("lever'", "rings"), "bell'");
    EXPECT_EQ(linkOf("lever'", "opens"), "door");
}

TEST_F(CopierOfARoom, CopiesShareTheResourcesOfTheirOriginals) {
    Copier copier;
    planCopy(copier, "room");
    carryOut(copier.finish());

    EXPECT_EQ(scene.resources().size(), 2U);
    EXPECT_EQ(scene.useCount(Id("oak")), 2);
}

TEST_F(CopierOfARoom, ResourcesAreRenamedInTheCopiesAlone) {
    Copier copier = namingCopier({{Id("oak"), Id("steel")}});
    planCopy(copier, "frame");
    carryOut(copier.finish());

    EXPECT_EQ(objectIn<Geometry>(scene, "door'").surfaceOf(0)->id, Id("steel"));
    EXPECT_EQ(objectIn<Geometry>(scene, "door").surfaceOf(0)->id, Id("oak"));
}

TEST_F(CopierOfARoom, AGroupsChildrenCanBeCopiedIntoOneOfThemselves) {
    Copier copier = namingCopier();
    copier.addChildren(objectIn<Node>(scene, "room"), Id("frame"));
    carryOut(copier.finish());

    EXPECT_EQ(scene.spatialCount(), 6U + 4U);
    EXPECT_EQ(objectIn(scene, "door'").world().translation(), Vec3(10, 1, 4));
}

TEST_F(CopierOfARoom, ACopyTakesSavedValuesAndNotThePose) {
    scene.pose(std::array{PosedValue{Id("door"), "translation", toValue(Vec3(7))}});
    scene.update();
    Copier copier = namingCopier();
    planCopy(copier, "frame");

    must(applyCommand(scene, copier.finish()));

    EXPECT_EQ(objectIn(scene, "door'").local.translation, Vec3(0, 1, 0));
}

TEST_F(CopierOfARoom, RemovingWhatIsBelowAGroupLeavesTheGroup) {
    Command command;
    removeSubtree(command, objectIn(scene, "room"), false);
    carryOut(std::move(command));

    EXPECT_EQ(scene.spatialCount(), 2U);
    EXPECT_TRUE(objectIn(scene, "room").worldBound().isEmpty());
}

} // namespace

} // namespace diorama
