#include "editor/operations/arrangement.h"
#include "editor/operations/prefab_edits.h"
#include "editor/operations/rooms/corridors.h"
#include "editor/operations/rooms/followers.h"
#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/rooms/wall_edits.h"
#include "editor/tools/rooms/room_handles.h"
#include "editor/tools/stamp_tool.h"
#include "engine/format/open_file.h"
#include "engine/geometry/solids/roof.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "tests/support/buildings.h"
#include "tests/support/room_desk.h"

namespace diorama {

namespace {

class ReshapingRooms : public RoomDesk {
protected:
    /// An 8 by 6 room around the origin, selected, with the Move tool in hand.
    const Room& hall() {
        const Room& room = drawRectangle({-4, -3}, {4, 3});
        take("move");
        return room;
    }

    void pick(const Spatial& object) {
        take("move");
        document.select({object.id});
    }

    /// Drags the height handle of the selected room in the front pane, and types the height.
    void raiseTo(const QString& height) {
        pane.show(ViewDirection::Front);
        const Vec2 handle = pixelOf(activeRoom().world().point(
            atHeight(mix(activeRoom().outline[0], activeRoom().outline[2], 0.25), activeRoom().height)));
        beginDrag(handle, handle - Vec2(0, 20));
        type(height);
        endDrag();
        pane.show(ViewDirection::Top);
    }

    /// Fits stairs in the hall, which needs a room above it.
    const Block& addStairs() {
        auto steps = makeObject<Block>("Stairs");
        steps->form = BlockForm::Stairs;
        steps->size = {1, 1, 4};
        steps->local.translation = {-2, 0.5, 0};
        const Id id = steps->id;

        Operation operation;
        EXPECT_TRUE(addFittedStairs(operation, document, std::move(steps)));
        document.apply(std::move(operation));
        return *document.scene().find<Block>(id);
    }
};

TEST_F(ReshapingRooms, AWallIsDraggedOntoTheGridAsOneStep) {
    const Room& room = hall();
    drag(at(4, 0), at(6.1, 1));

    EXPECT_EQ(planOf(room), (Outline{{-4, -3}, {6, -3}, {6, 3}, {-4, 3}}));
    document.undo();
    EXPECT_EQ(planOf(room), (Outline{{-4, -3}, {4, -3}, {4, 3}, {-4, 3}}));
}

TEST_F(ReshapingRooms, AWallCannotBeDraggedThroughItsRoom) {
    const Room& room = hall();
    drag(at(4, 0), at(-7, 0));

    EXPECT_THAT(message, testing::HasSubstr("too thin"));
    EXPECT_GT(planOf(room)[1].x, -4);
}

TEST_F(ReshapingRooms, ASharedWallDragsBothRoomsAndItsDoor) {
    const Room& left = hall();
    const Room& right = drawRectangle({4, -3}, {9, 3});
    const Block& door = addDoor(4, 2);
    pick(left);
    drag(at(4, 0), at(2, 0));

    EXPECT_EQ(planOf(left)[1], Vec2(2, -3));
    EXPECT_EQ(planOf(right)[0], Vec2(2, -3));
    EXPECT_EQ(door.world().translation(), Vec3(2, 1.125, 2));
    EXPECT_TRUE(isClear({0, 1, 2}, {6, 1, 2}));
}

TEST_F(ReshapingRooms, ADoorInAWallThatGrowsStaysWhereItIs) {
    const Room& room = hall();
    const Block& door = addDoor(2, -3);
    pick(room);
    drag(at(-4, 0), at(-7, 0));

    EXPECT_EQ(door.world().translation(), Vec3(2, 1.125, -3));
}

TEST_F(ReshapingRooms, ADoorTurnsWithItsWallWhenACornerMoves) {
    const Room& room = hall();
    const Block& door = addDoor(4, -1);
    pick(room);
    drag(at(4, 3), at(10, 3));

    const Vec3 middle = door.world().translation();
    EXPECT_NEAR(distanceToOutline(planOf(room), onGround(middle)), 0, 1e-6);
    EXPECT_TRUE(isClear(middle + Vec3(-1, 0, 1), middle + Vec3(1, 0, -1)));
    expectClosedSkin();
}

TEST_F(ReshapingRooms, ACornerIsAddedByItsHandleAndRemovedByADoubleClick) {
    const Room& room = hall();
    drag(at(-2, -3), at(-2, -5));
    EXPECT_EQ(planOf(room), (Outline{{-4, -3}, {-2, -5}, {4, -3}, {4, 3}, {-4, 3}}));

    click(at(-2, -5));
    click(at(-2, -5));
    EXPECT_EQ(room.outline.size(), 4U);
}

TEST_F(ReshapingRooms, EachWallKeepsItsSurfaceWhenACornerIsAddedBeforeIt) {
    load({R"("r":{"type":"room","outline":[[-4,-3],[4,-3],[4,3],[-4,3]],"walls":[{},{"inside":"red"}]})",
          R"("red":{"type":"surface"})"});
    pick(object("r"));
    drag(at(-2, -3), at(-2, -5));

    const std::optional<Hit> hit = document.picker().cast(document.scene(), {{0, 1, 0}, {1, 0, 0}});
    EXPECT_EQ(hit->geometry->surfaceOf(hit->part), document.scene().find<Surface>(Id("red")));
}

TEST_F(ReshapingRooms, AWallOfATurnedRoomMovesAcrossItself) {
    const Room& room = hall();
    document.apply(turnSelection(document, 1, 30));
    drag(pixelOf(room.world().point({8, 0, 3})), pixelOf(room.world().point({9.1, 0, 4})));

    EXPECT_EQ(room.outline, (Outline{{0, 0}, {9, 0}, {9, 6}, {0, 6}}));
}

TEST_F(ReshapingRooms, ARoundRoomGrowsAllRound) {
    const Room& tower = drawRound({0, 0}, 3);
    take("select");
    drag(at(3, 0), at(4, 0));

    EXPECT_NEAR(distanceToOutline(planOf(tower), {0, 0}), 4, 1e-5);
    EXPECT_NEAR(length(planOf(tower)[7]), length(planOf(tower)[19]), 1e-5);
}

TEST_F(ReshapingRooms, RaisingACeilingLiftsTheFloorAboveAndRefitsTheStairs) {
    const Room& room = hall();
    const Room& upper = drawRectangle({-4, -3}, {4, 3});
    const Block& steps = addStairs();
    EXPECT_EQ(steps.size.y, 3.25);
    pick(room);
    raiseTo("4.5");

    EXPECT_EQ(room.height, 4.5);
    EXPECT_EQ(upper.world().translation().y, 4.75);
    EXPECT_NEAR(steps.worldBound().box().max.y, 4.75, 1e-6);
    EXPECT_NEAR(steps.worldBound().box().min.y, 0, 1e-6);
    EXPECT_TRUE(isClear({-2, 4.3, -1}, {-2, 6, -1}));
    EXPECT_FALSE(isClear({2, 4.3, -1}, {2, 6, -1}));
}

TEST_F(ReshapingRooms, AnUpperFloorAndItsStairwellMoveWithTheRoomUnderThem) {
    const Room& room = hall();
    const Room& upper = drawRectangle({-4, -3}, {4, 3});
    addStairs();
    pick(room);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({10, 0, 0}))));

    EXPECT_NEAR(upper.worldBound().centre().x, 10, 1e-6);
    EXPECT_TRUE(isClear({8, 2.9, -1}, {8, 5, -1}));
}

TEST_F(ReshapingRooms, AnUpperFloorThatAlsoStandsOnAnotherRoomStays) {
    const Room& room = hall();
    const Room& upper = drawRectangle({-4, -3}, {4, 3});
    document.apply(Operation{"Move", commandOf(SetValue{upper.id, "translation/0", upper.local.translation.x + 3})});
    select({});
    const Room& annex = drawRectangle({4, -3}, {12, 3});
    document.apply(Operation{"Move", commandOf(SetValue{annex.id, "translation/1", 0.0})});
    pick(room);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({-1, 0, 0}))));

    EXPECT_NEAR(upper.worldBound().centre().x, 3, 1e-6);
}

TEST_F(ReshapingRooms, ACornerTakesTheSameCornerOfTheRoomAboveAlong) {
    const Room& room = hall();
    const Room& upper = drawRectangle({-4, -3}, {4, 3});
    pick(room);
    drag(at(4, 3), at(6, 5));

    EXPECT_THAT(planOf(upper), testing::Contains(Vec2(6, 5)));
}

TEST_F(ReshapingRooms, AWallInAPrefabThatIsBeingEditedLeavesTheLevelsRoomsAlone) {
    Sandbox folder;
    const Room& lower = hall();
    const Room& upper = drawRectangle({-4, -3}, {4, 3});
    const Outline before = planOf(upper);
    pick(lower);
    document.apply(makePrefab(document, folder / "hall.diorama", 0.5));
    const Prefab& prefab = *document.active()->asPrefab();
    document.apply(openPrefab(document, prefab));
    pick(**prefab.children().begin());
    drag(at(4, 0), at(7, 0));

    EXPECT_NEAR(prefab.worldBound().box().max.x, 7.125, 1e-6);
    EXPECT_EQ(planOf(upper), before);
}

TEST_F(ReshapingRooms, ARampThatIsDrawnAfterFittedStairsHasTheToolsHeight) {
    hall();
    drawRectangle({-4, -3}, {4, 3});
    addStairs();
    take("draw");
    choose("form", "wedge");
    drag(at(1, 2), at(3, -1));

    EXPECT_EQ(dynamic_cast<const Block&>(*document.active()).size.y, 1);
}

TEST_F(ReshapingRooms, ARoofFollowsItsRoom) {
    const Room& room = hall();
    document.apply(addRoofs(document));
    const Spatial& roof = *document.active();
    pick(room);
    drag(at(4, 0), at(6, 0));
    raiseTo("4");

    EXPECT_NEAR(roof.worldBound().box().max.x, 6.375, 1e-5);
    EXPECT_NEAR(roof.worldBound().box().min.y, 4.25, 1e-5);
}

TEST_F(ReshapingRooms, ARoofMakesNoLedgeInATallerRoomBesideIt) {
    hall();
    raiseTo("5");
    const Room& annex = drawRectangle({4, -3}, {9, 3});
    document.apply(Operation{"Set Height", commandOf(SetValue{annex.id, "height", 3.0})});
    document.apply(addRoofs(document));

    EXPECT_TRUE(isClear({3.8, 1, 0}, {3.8, 4.9, 0}));
    EXPECT_FALSE(isClear({6, 9, 0}, {6, 3.3, 0}));
}

TEST_F(ReshapingRooms, ACorridorsEndFollowsARoomThatIsMovedAndKeepsItsWidth) {
    drawRectangle({-10, -3}, {-4, 3});
    const Room& tower = drawRound({6, 0}, 3);
    clickCorners("corridor", {{-4, 0}, {3, 0}, {3, 0}});
    const Room& corridor = activeRoom();
    pick(tower);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({2, 0, 5}))));

    const CorridorLine line = CorridorLine::of(corridor).value();
    EXPECT_EQ(line.width, 2);
    EXPECT_TRUE(isClear(corridor.world().point(atHeight(line.points.front(), 1)), {8, 1, 5}));
    expectClosedSkin();
}

class JoinedRooms : public ReshapingRooms {
protected:
    JoinedRooms() : west(drawRectangle({-14, -3}, {-4, 3})), east(drawRectangle({4, -3}, {10, 3})) {
        clickCorners("corridor", {{-4, 0}, {4, 0}, {4, 0}});
    }

    Operation westEndingAt(double x, double z) {
        OutlineEdit edit = OutlineEdit::of(*Outlined::of(west));
        for (Vec2& corner : edit.outline) {
            const Vec3 world = west.world().point(atHeight(corner, 0));
            corner += Vec2(std::min(x - world.x, 0.0), std::min(z - world.z, 0.0));
        }
        return must(reshapeOutlines(document.scene(), "Reshape", std::array{edit}));
    }

    const Room& west;
    const Room& east;
};

TEST_F(JoinedRooms, TheCorridorGrowsAfterAWallThatIsPushedAway) {
    document.apply(westEndingAt(-12, 3));
    EXPECT_TRUE(isClear({-13, 1, 0}, {7, 1, 0}));
    expectClosedSkin();
}

TEST_F(JoinedRooms, ACorridorThatCanNoLongerReachIsNamed) {
    EXPECT_EQ(westEndingAt(-4, -1.5).note, "“Corridor” no longer opens fully into the room.");
}

TEST_F(JoinedRooms, TheCorridorFollowsARoomThatIsAStepHigher) {
    pick(east);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({0, 0.25, 0}))));
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({8, 0, 0}))));
    EXPECT_TRUE(isClear({-8, 1, 0}, {15, 1, 0}));
}

TEST_F(JoinedRooms, TheMouthInTheRoomThatStaysKeepsItsPlace) {
    const Room& corridor = activeRoom();
    pick(east);
    for (const double shift : {9.0, -16.0, 7.0}) {
        document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({0, 0, shift}))));
        const CorridorLine line = CorridorLine::of(corridor).value();
        const Vec2 mouth = onGround(corridor.world().inverse().point({-4, 0, 0}));
        EXPECT_LT(distanceToEdge(mouth, line.points[0], line.points[1]), 1e-3);
    }
}

TEST_F(JoinedRooms, ACrateInTheCorridorSwingsRoundWithIt) {
    const Room& corridor = activeRoom();
    auto made = makeObject<Block>("Crate");
    made->local.translation = {1, 0.5, 0};
    const Block& crate = *made;
    document.apply(Operation{"Add", commandOf(additionUnder(document, std::move(made), &corridor))});

    pick(east);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({0, 0, 9}))));
    const CorridorLine line = CorridorLine::of(corridor).value();
    EXPECT_LT(distanceToEdge(onGround(crate.local.translation), line.points[0], line.points[1]), 1e-4);
    EXPECT_GT(crate.world().translation().z, 3);
}

TEST_F(ReshapingRooms, ACorridorThatSwingsOverToAnotherWallLeavesNoSpikeInTheFirst) {
    drawRectangle({-13, 0}, {-3, 5});
    const Room& tower = drawRound({4, -4.5}, 2.5);
    clickCorners("corridor", {{-3, 2.5}, {4, -4.5}, {4, -4.5}});
    pick(tower);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({-12, 0, -1.5}))));

    EXPECT_TRUE(isClear({-2.87, 1, 0.5}, {-2.87, 1, 5}));
    expectClosedSkin();
}

TEST_F(ReshapingRooms, AWallUpstairsLeavesTheOneUnderItAlone) {
    load(twoStoreyHouse());
    EXPECT_EQ(wallsSharedWith(document.scene(), {Id("loft"), 3}).size(), 1U);
    EXPECT_EQ(wallsSharedWith(document.scene(), {Id("hall"), 3}).size(), 2U);
}

TEST_F(ReshapingRooms, LooseHolesInTheCeilingAndInTheRoomAboveRiseWithIt) {
    SceneText house = twoStoreyHouse();
    house.nodes += ',' + blockRecord("hatch", {{-3, 2.8, 0}, {-2, 3.5, 1}}, R"(,"cuts":true)") + ',' +
                   blockRecord("skylight", {{-4, 4.5, 3.7}, {-3, 5.5, 4.3}}, R"(,"cuts":true)");
    load(house);
    document.apply(
        Operation{"Set Height", must(withFollowers(document.scene(), commandOf(SetValue{Id("hall"), "height", 5})))});

    EXPECT_TRUE(isClear({-2.5, 1, 0.5}, {-2.5, 6.5, 0.5}));
    EXPECT_TRUE(isClear({-3.5, 7, 2}, {-3.5, 7, 6}));
    EXPECT_TRUE(isClear({3, 1, 2}, {3, 1, 6})) << "the door stays on the ground";
}

TEST_F(JoinedRooms, TheCorridorFollowsATypedPosition) {
    document.apply(Operation{
        "Set Position", must(withFollowers(document.scene(), commandOf(SetValue{east.id, "translation/0", 12.0})))});
    EXPECT_TRUE(isClear({-8, 1, 0}, {15, 1, 0}));
    expectClosedSkin();
}

TEST_F(JoinedRooms, TheCorridorSinksWithACeilingWhetherThatIsDraggedOrTyped) {
    const Room& corridor = activeRoom();
    pick(east);
    raiseTo("2.5");
    EXPECT_EQ(corridor.height, 2.5);

    document.apply(
        Operation{"Set Height", must(withFollowers(document.scene(), commandOf(SetValue{west.id, "height", 2.25})))});
    EXPECT_EQ(corridor.height, 2.25);
    EXPECT_EQ(east.height, 2.5);
}

TEST_F(JoinedRooms, TheCorridorGoesBackWhenTheEditOfAPrefabIsDiscarded) {
    Sandbox folder;
    pick(east);
    document.apply(makePrefab(document, folder / "east.diorama", 0.5));
    const Prefab& prefab = *document.active()->asPrefab();
    document.apply(openPrefab(document, prefab));
    pick(**prefab.children().begin());
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({4, 0, 9}))));
    document.apply(closePrefab(document, false));

    EXPECT_TRUE(isClear({-8, 1, 0}, {7, 1, 0}));
    expectClosedSkin();
}

using Openings = ReshapingRooms;

TEST_F(Openings, AStampedDoorTurnsToTheWallAndStandsOnTheFloor) {
    drawRectangle({-4, -3}, {4, 3});
    const double before = skinVolume();
    Sandbox folder;
    const SceneText door{R"("hole": {"type": "block", "cuts": true, "size": [1, 2, 0.5], "translation": [0, 1, 0]})"};
    toolbox.get<StampTool>().piece = PrefabLoader().load(folder.write("door.diorama", door.file()));
    take("stamp");
    clickAt(at(4, 1));
    press(Qt::Key_Escape);

    EXPECT_NEAR(before - skinVolume(), 1 * 2 * 0.25, 1e-4);
    EXPECT_TRUE(isClear({2, 0.01, 1}, {6, 0.01, 1}));

    const Drawing drawing{.outline = {{8, -3}, {8, 3}}, .isClosed = false, .use = OutlineUse::Wall, .name = "Wall"};
    document.apply(addDrawing(document, drawing));
    take("stamp");
    clickAt(at(8, 1));
    press(Qt::Key_Escape);

    const Path file = folder / "level.diorama";
    must(document.save(file));
    document.reset(must(openFile(file)).scene, file);
    EXPECT_TRUE(isClear({7, 0.01, 1}, {9, 0.01, 1}));
    EXPECT_FALSE(isClear({7, 2.5, 1}, {9, 2.5, 1}));
}

TEST_F(Openings, ADoorMovesWithTheFreeWallThatItCuts) {
    const Drawing drawing{.outline = {{-3, 0}, {3, 0}}, .isClosed = false, .use = OutlineUse::Wall, .name = "Wall"};
    document.apply(addDrawing(document, drawing));
    const Spatial& wall = *document.active();
    addDoor(0, 0);

    pick(wall);
    document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({0, 0, 5}))));
    EXPECT_TRUE(isClear({0, 1, 4}, {0, 1, 6}));
    EXPECT_FALSE(isClear({2, 1, 4}, {2, 1, 6}));
    EXPECT_FALSE(isClear({0, 2.75, 4}, {0, 2.75, 6}));

    // The wall turns about its start, at (-3, 5).
    Command turn = commandOf(SetValue{wall.id, "rotation", toValue(rotationAbout({0, 1, 0}, 90))});
    document.apply(Operation{"Set Rotation", must(withFollowers(document.scene(), std::move(turn)))});
    EXPECT_TRUE(isClear({-4, 1, 2}, {-2, 1, 2}));
    EXPECT_FALSE(isClear({-4, 1, 4}, {-2, 1, 4}));

    document.apply(
        Operation{"Set Wall", must(withFollowers(document.scene(), commandOf(SetValue{wall.id, "wall", 1.5})))});
    EXPECT_TRUE(isClear({-4, 1, 2}, {-2, 1, 2}));
}

TEST_F(Openings, ADoorGoesThroughASharedWallAndStandsOnTheFloor) {
    hall();
    drawRectangle({4, -3}, {9, 3});
    const double before = skinVolume();
    const Block& door = addDoor(4.1, 1);

    EXPECT_NEAR(before - skinVolume(), 1 * 2.25 * 0.25, 1e-4);
    EXPECT_TRUE(roomOf(*door.parent()));
    EXPECT_TRUE(isClear({2, 0.01, 1}, {6, 0.01, 1}));
    expectClosedSkin();
}

TEST_F(Openings, ADoorNearACornerStaysClearOfTheNextWall) {
    hall();
    const double before = skinVolume();
    addDoor(3.8, 3.05);

    EXPECT_NEAR(before - skinVolume(), 1 * 2.25 * 0.25, 1e-4);
}

TEST_F(Openings, ShiftMakesAWindowWhereThePointerIs) {
    hall();
    pane.show(ViewDirection::Front);
    take("opening");
    clickAt(pixelOf({1, 2, 3}), Qt::ShiftModifier);

    EXPECT_EQ(document.active()->name, "Window");
    EXPECT_EQ(document.active()->world().translation(), Vec3(1, 2, 3));
}

TEST_F(Openings, ADoorInARoundRoomGoesRightThrough) {
    drawRound({0, 0}, 2);
    addDoor(2, 0);

    for (const double z : {-0.49, 0.0, 0.49}) {
        EXPECT_TRUE(isClear({0, 1, z}, {4, 1, z})) << z;
    }
}

TEST_F(Openings, ADoorSlidesAlongItsWallAndOnToAnotherRooms) {
    hall();
    const Room& other = drawRectangle({6, -3}, {10, 3});
    const Block& door = addDoor(-2, 3);
    select({});
    take("move");
    drag(at(-2, 3), at(1.1, 3.1));
    EXPECT_EQ(door.world().translation(), Vec3(1, 1.125, 3));

    take("opening");
    drag(at(1, 3), at(10, 1));
    EXPECT_EQ(door.parent(), &other);
    EXPECT_TRUE(isClear({8, 1, 1}, {12, 1, 1}));
    EXPECT_FALSE(isClear({1, 1, 0}, {1, 1, 5}));
}

TEST_F(Openings, AShiftDragSlidesACopy) {
    const Room& room = hall();
    addDoor(-2, 3);
    drag(at(-2, 3), at(2, 3), Qt::ShiftModifier);

    EXPECT_EQ(room.childCount(), 2U);
    EXPECT_TRUE(isClear({-2, 1, 0}, {-2, 1, 5}));
    EXPECT_TRUE(isClear({2, 1, 0}, {2, 1, 5}));
}

TEST_F(Openings, AnOpeningInABlockLeavesItABlock) {
    load({R"("w":{"type":"block","size":[6,4,0.5],"translation":[0,2,0]})"});
    pane.show(ViewDirection::Front);
    take("opening");
    drag(pixelOf({-1, 1, 0}), pixelOf({1, 3, 0}));

    EXPECT_EQ(object("w").typeName(), "block");
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(document.scene(), &object("w"))), 12 - 2, 1e-5);
}

TEST_F(Openings, AHoleInACeilingLeavesTheStairsUnderItWhole) {
    load(
        {R"("r":{"type":"room","outline":[[-4,-3],[4,-3],[4,3],[-4,3]]},"s":{"type":"block","form":"stairs","size":[1,3.25,4],"translation":[0,1.625,0]})"});
    const double stairs = enclosedVolume(skinTrianglesOf(document.scene(), &object("s")));
    const double before = skinVolume();
    take("opening");
    drag(at(1, 1), at(-1, -2.5));

    EXPECT_NEAR(before - skinVolume(), 2 * 3.5 * 0.25, 1e-4);
    EXPECT_EQ(enclosedVolume(skinTrianglesOf(document.scene(), &object("s"))), stairs);
}

TEST_F(Openings, AClickOnNothingSaysWhy) {
    take("opening");
    clickAt(at(0, 0));

    EXPECT_THAT(message, testing::HasSubstr("goes in a room"));
}

} // namespace

} // namespace diorama
