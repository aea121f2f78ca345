#include "editor/operations/rooms/corridors.h"
#include "engine/geometry/solids/extrusion.h"
#include "engine/math/rotation.h"
#include "tests/support/room_desk.h"

namespace diorama {

namespace {

using DrawingRooms = RoomDesk;
using testing::HasSubstr;

TEST_F(DrawingRooms, ADragMakesOneRoomAsOneStep) {
    const std::string before = bytes();
    const Room& room = drawRectangle({-4.1, -2.9}, {3.9, 3.1});

    EXPECT_EQ(planOf(room), (Outline{{-4, -3}, {4, -3}, {4, 3}, {-4, 3}}));
    EXPECT_NEAR(skinVolume(), 8.25 * 6.25 * 3.5 - 7.75 * 5.75 * 3, 1e-4);
    document.undo();
    EXPECT_EQ(bytes(), before);
}

TEST_F(DrawingRooms, ARoomDrawnFromAnothersCornerSharesItsWall) {
    drawRectangle({-4, -3}, {0, 3});
    drawRectangle({0, -3}, {4, 3});

    EXPECT_EQ(document.scene().root().childCount(), 2U);
    EXPECT_NEAR(skinVolume(), 8.25 * 6.25 * 3.5 - 2 * 3.75 * 5.75 * 3, 1e-4);
    expectClosedSkin();
}

TEST_F(DrawingRooms, ATypedSizeOverrulesThePointer) {
    take("room");
    beginDrag(at(0, 0), at(-1, 1));
    type("7.3x2");
    endDrag();

    EXPECT_EQ(planOf(activeRoom()), (Outline{{-7.3, 0}, {0, 0}, {0, 2}, {-7.3, 2}}));
}

TEST_F(DrawingRooms, ADragWithoutAreaSaysSo) {
    take("room");
    drag(at(0, 0), at(5, 0));

    EXPECT_THAT(message, HasSubstr("no area"));
    EXPECT_EQ(document.history().count(), 0);
}

TEST_F(DrawingRooms, ARoomTooThinForItsWallsIsRefused) {
    settings.wall = 1;
    take("room");
    drag(at(0, 0), at(5, 0.5));

    EXPECT_THAT(message, HasSubstr("too thin"));
    EXPECT_EQ(document.history().count(), 0);
}

TEST_F(DrawingRooms, ClickingTheFirstCornerClosesAnOutline) {
    clickCorners("outline", {{0, 0}, {8, 0}, {8, 4}, {4, 4}, {4, 8}, {0, 8}, {0, 0}});

    EXPECT_FALSE(controller.isDragging());
    EXPECT_EQ(planOf(activeRoom()), (Outline{{0, 0}, {8, 0}, {8, 4}, {4, 4}, {4, 8}, {0, 8}}));
    EXPECT_EQ(document.history().count(), 1);
}

TEST_F(DrawingRooms, ACornerThatWouldCrossTheLineIsRefusedAndTheDrawingGoesOn) {
    clickCorners("outline", {{0, 0}, {6, 0}, {6, 4}, {3, -3}});
    EXPECT_THAT(message, HasSubstr("crosses itself"));

    clickAt(at(0, 4));
    press(Qt::Key_Return);
    EXPECT_EQ(planOf(activeRoom()), (Outline{{0, 0}, {6, 0}, {6, 4}, {0, 4}}));
}

TEST_F(DrawingRooms, TypedLengthsPlaceCornersAndBackspaceTakesOneBack) {
    clickCorners("outline", {{0, 0}});
    controller.move({at(2, 0.1)});
    type("6.2");
    press(Qt::Key_Return);
    clickAt(at(9, 9));
    press(Qt::Key_Backspace);
    controller.move({at(6.3, 2)});
    type("3");
    press(Qt::Key_Return);
    press(Qt::Key_Return);

    EXPECT_EQ(planOf(activeRoom()), (Outline{{0, 0}, {6.2, 0}, {6.2, 3}}));
}

TEST_F(DrawingRooms, TheCameraMovesBetweenClicksWithoutLosingTheOutline) {
    clickCorners("outline", {{0, 0}, {6, 0}});
    drag({400, 300}, {300, 250}, {}, Qt::MiddleButton);
    controller.wheel({{400, 300}}, 1);
    clickAt(at(6, 4));
    press(Qt::Key_Return);

    EXPECT_EQ(planOf(activeRoom()), (Outline{{0, 0}, {6, 0}, {6, 4}}));
}

TEST_F(DrawingRooms, EscLeavesNothingOfAnOutline) {
    const std::string before = bytes();
    clickCorners("outline", {{0, 0}, {6, 0}, {6, 4}, {0, 4}});
    press(Qt::Key_Escape);

    EXPECT_EQ(bytes(), before);
}

TEST_F(DrawingRooms, ACorridorFromWallToWallOpensBothRoomsOverItsWholeWidth) {
    drawRectangle({-10, 0}, {-2, 8});
    drawRound({6, -4}, 3);
    clickCorners("corridor", {{-2, 4}, {4, -2}});
    press(Qt::Key_Return);

    for (const double side : {-0.6, 0.0, 0.6}) {
        const Vec3 across(side, 1.5, side);
        EXPECT_TRUE(isClear(Vec3(-4, 0, 6) + across, Vec3(6, 0, -4) + across)) << side;
    }
    EXPECT_FALSE(isClear({1, 1.5, 1}, {3, 1.5, 3}));
    expectClosedSkin();
}

TEST_F(DrawingRooms, ACorridorOpensTheWallWhenItIsFlushWithACornerOrOverhangsIt) {
    drawRectangle({-8, -4}, {-2, 4});
    clickCorners("corridor", {{-2, 3}, {5, 3}, {5, 3}});
    clickCorners("corridor", {{-2, -3.5}, {5, -3.5}, {5, -3.5}});

    EXPECT_TRUE(isClear({-5, 1, 3.8}, {4, 1, 3.8}));
    EXPECT_TRUE(isClear({-5, 1, -3.25}, {4, 1, -3.25}));
    expectClosedSkin();
}

TEST_F(DrawingRooms, ACorridorThatIsNearlyDiagonalBecomesSo) {
    clickCorners("corridor", {{0, 0}, {4.5, -5}});
    press(Qt::Key_Return);

    const CorridorLine line = CorridorLine::of(activeRoom()).value();
    EXPECT_NEAR(distance(line.points[1] - line.points[0], Vec2(5, -5)), 0, 1e-5);
}

TEST_F(DrawingRooms, ACorridorIsNoHigherThanTheRoomsThatItJoins) {
    take("room");
    setOption("roomHeight", 2.5);
    drawRectangle({-8, -3}, {-2, 3});
    setOption("roomHeight", 4);
    clickCorners("corridor", {{-2, 0}, {5, 0}, {5, 0}});

    EXPECT_EQ(activeRoom().height, 2.5);
}

TEST_F(DrawingRooms, FromAboveARoomWithinAnotherStandsOnIt) {
    drawRectangle({-4, -3}, {4, 3});
    const Room& upper = drawRectangle({-4, -3}, {1, 3});

    EXPECT_EQ(upper.world().translation().y, 3.25);
    EXPECT_FALSE(isClear({-2, 1, 0}, {-2, 4, 0}));
    expectClosedSkin();
}

TEST_F(DrawingRooms, SpacePutsAnOverhangingRoomOnTop) {
    drawRectangle({-4, -3}, {4, 3});
    beginDrag(at(0, -3), at(6, 3));
    press(Qt::Key_Space);
    endDrag();

    EXPECT_EQ(activeRoom().world().translation().y, 3.25);
}

TEST_F(DrawingRooms, InPerspectiveARoomDrawnOnAnothersTopStandsOnIt) {
    drawRectangle({-4, -3}, {4, 3});
    select({});
    pane.show(ViewDirection::Perspective);
    drag(pixelOf({-2, 3.25, -2}), pixelOf({2, 3.25, 2}));

    EXPECT_EQ(activeRoom().world().translation(), Vec3(-2, 3.25, -2));
}

TEST_F(DrawingRooms, ARoomFollowsATurnedWorkPlane) {
    const Affine plane(rotationMatrix(rotationAbout({0, 1, 0}, 30)), {1, 0, 0});
    document.setWorkPlane(plane);
    take("room");
    drag(pixelOf(plane.point({0, 0, 0})), pixelOf(plane.point({4, 0, 3})));

    EXPECT_EQ(activeRoom().outline, (Outline{{0, 0}, {4, 0}, {4, 3}, {0, 3}}));
    EXPECT_THAT(activeRoom().world().point({4, 0, 3}), isNear(plane.point({4, 0, 3}), 1e-9));
}

TEST_F(DrawingRooms, TheSameOutlinesMakeAPlatformAndAnOpenWall) {
    take("room");
    choose("outlineUse", "platform");
    clickCorners("outline", {{0, 0}, {4, 0}, {0, 3}, {0, 0}});
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(document.scene(), document.active())), 6, 1e-5);

    choose("outlineUse", "wall");
    clickCorners("outline", {{-8, 0}, {-4, 0}, {-4, 3}});
    press(Qt::Key_Return);
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(document.scene(), document.active())), 7 * 0.25 * 3, 1e-5);
}

TEST_F(DrawingRooms, AFrontPaneSaysWhyItCannotBeDrawnIn) {
    pane.show(ViewDirection::Front);
    take("room");
    drag({300, 200}, {500, 400});

    EXPECT_THAT(message, HasSubstr("from above"));
}

} // namespace

} // namespace diorama
