#include "editor/operations/storey_edits.h"
#include "editor/viewport/picking.h"
#include "engine/inside/cutaways.h"
#include "tests/support/buildings.h"
#include "tests/support/room_desk.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class LookingInside : public RoomDesk {
protected:
    void open(const SceneText& text) {
        load(text);
        document.setCutaways(
            std::make_shared<Cutaways>(std::make_shared<const Interior>(Surveyor().survey(document.scene()))));
        take("select");
    }
    void openHut() { open({shellRecords("", {{-4, 0, -3}, {4, 3, 3}}, 0.5)}); }
};

TEST_F(LookingInside, AClickAndAMarqueeTakeWhatThePlanShowsAndNeverTheCeiling) {
    openHut();
    click(at(1, 1));
    EXPECT_THAT(selected(), ElementsAre("floor"));
    click(at(4.25, 1));
    EXPECT_THAT(selected(), ElementsAre("east"));

    select({});
    drag(at(-6, -5), at(6, 5));
    EXPECT_THAT(selected(), testing::UnorderedElementsAre("floor", "north", "south", "west", "east"));
}

TEST_F(LookingInside, AMarqueeOrAWireframeUpstairsLeavesTheRoomBelowAndItsStairsAlone) {
    open(twoStoreyHouse());
    document.setInside({.storey = 1});
    drag(at(-8, -6), at(8, 6));
    EXPECT_THAT(selected(), testing::AllOf(testing::Contains("loft"), testing::Not(testing::Contains("hall")),
                                           testing::Not(testing::Contains("stairs"))));

    select({});
    pane.display.mode = DisplayMode::Wireframe;
    click(at(6.125, 0));
    EXPECT_THAT(selected(), IsEmpty());
}

TEST_F(LookingInside, TheCeilingsDotsCannotBeGrabbedEvenIfItIsSelected) {
    openHut();
    select({"ceiling"});
    take("vertex");
    drag(at(4.5, 3.5), at(6, 5));

    EXPECT_EQ(object("ceiling").worldBound().box().max, Vec3(4.5, 3.5, 3.5));
}

TEST_F(LookingInside, TheFaceToolPushesTheSideOfAWallByItsCut) {
    openHut();
    take("face");
    drag(at(4.4, 1), at(5.4, 1));

    EXPECT_EQ(object("east").worldBound().box().max.x, 5.5);
}

TEST_F(LookingInside, TheOpeningToolCutsAWallThatASectionPassesThrough) {
    load({shellRecords("", {{-4, 0, -3}, {4, 3, 3}}, 0.5, blockRecord)});
    pane.section = {SectionKind::Plane, 1, 1.5};
    take("opening");
    clickAt(at(4.25, 0));

    EXPECT_TRUE(isClear({3, 1, 0}, {6, 1, 0}));
    EXPECT_FALSE(isClear({3.9, 1, 0}, {3.9, -2, 0}));
}

TEST_F(LookingInside, RoomsBlocksDoorsAndMarkersGoOnTheCurrentStorey) {
    open(twoStoreyHouse());
    stepStorey(document, -1);
    ASSERT_EQ(currentFloorOf(document), 3.25);

    EXPECT_EQ(drawRectangle({-10, -4}, {-6, 4}).world().translation().y, 3.25);
    EXPECT_EQ(placeAt(context, at(9, 0)).y, 3.25);

    select({});
    EXPECT_NEAR(addDoor(-3, 4).world().translation().y, 3.25 + 1.125, 1e-9);

    select({});
    take("draw");
    drag(at(8, 0), at(9, 1));
    EXPECT_EQ(document.active()->worldBound().box().min.y, 3.25);
}

TEST_F(LookingInside, TheKeysGoRoundThroughAllStoreys) {
    open(twoStoreyHouse());
    std::vector<std::optional<double>> floors;
    for (int i = 0; i < 3; ++i) {
        stepStorey(document, 1);
        floors.push_back(currentFloorOf(document));
    }
    EXPECT_THAT(floors, ElementsAre(0.0, 3.25, std::nullopt));
}

TEST_F(LookingInside, AWallHidesAnIconInPerspectiveUnlessItIsSelected) {
    load({blockRecord("wall", {{-3, 0, 1}, {3, 4, 1.5}}) + R"(,"behind":{"type":"marker","translation":[0,1,0]})"});
    pane.show(ViewDirection::Perspective);
    pane.camera = {.target = {0, 1, 0}, .yaw = 0, .pitch = -5};
    EXPECT_THAT(iconsIn(context), IsEmpty());

    select({"behind"});
    EXPECT_EQ(iconsIn(context).size(), 1U);
}

TEST_F(LookingInside, AnUprightPanelIsPickedByItsLineFromAbove) {
    load({R"("p":{"type":"panel","size":[4,2],"translation":[0,1,0]})"});
    take("select");
    click(at(1, 0) + Vec2(0, 3));

    EXPECT_THAT(selected(), ElementsAre("p"));
}

TEST_F(LookingInside, InAWireframeAClickTakesTheNearestEdgeAndNotTheFaceInFront) {
    load({blockRecord("lid", {{-6, 5, -5}, {6, 6, 5}}) + ',' + blockRecord("crate", {{-1, 0, -1}, {1, 1, 1}})});
    pane.display.mode = DisplayMode::Wireframe;
    take("select");
    click(at(1.2, 0));

    EXPECT_THAT(selected(), ElementsAre("crate"));
}

TEST_F(LookingInside, TheToolSwitchShowsTheLayerOfToolBrushesAndNoOther) {
    const std::string_view tool = R"(,"layer":"tools","surfaces":["clip","clip","clip","clip","clip","clip"])";
    load(
        {brushRecord("a", {Vec3(0), Vec3(1)}, tool) + ',' + brushRecord("b", {Vec3(2), Vec3(3)}, R"(,"layer":"spare")"),
         R"("tools":{"type":"layer","visible":false},"spare":{"type":"layer","visible":false},"clip":{"type":"surface","name":"CLIP"})"});
    document.apply(showToolLayers(document.scene(), true));

    EXPECT_TRUE(object("a").isShown());
    EXPECT_FALSE(object("b").isShown());
}

} // namespace

} // namespace diorama
