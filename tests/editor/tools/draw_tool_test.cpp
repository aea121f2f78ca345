#include "editor/viewport/appearance.h"
#include "editor/viewport/work_plane.h"
#include "engine/geometry/solids/block.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

class DrawingBlocks : public Desk {
protected:
    DrawingBlocks() { take("draw"); }

    /// The room's front wall faces the perspective pane.
    void loadTurnedRoom() {
        load({R"("hall":{"type":"room","outline":[[-3,-2],[3,-2],[3,2],[-3,2]],
                         "rotation":[0,0.3826834323650898,0,0.9238795325112867]})"});
        pane.show(ViewDirection::Perspective);
    }

    void loadTwoStoreys() {
        load({R"("lower":{"type":"room","outline":[[-4,-4],[4,-4],[4,4],[-4,4]],"translation":[0,1,0]},
                 "upper":{"type":"room","outline":[[-4,-4],[4,-4],[4,4],[-4,4]],"translation":[0,4.25,0]})"});
        pane.show(ViewDirection::Top);
    }

    [[nodiscard]] Vec3 inHall(const Vec3& point) const { return object("hall").world().point(point); }
    void draw(const Vec3& from, const Vec3& to) { drag(pixelOf(from), pixelOf(to)); }
    [[nodiscard]] const Block& drawn() const { return dynamic_cast<const Block&>(*document.active()); }
    [[nodiscard]] Box drawnBox() const { return document.active()->worldBound().box(); }
    [[nodiscard]] double distanceAlong(const Ray& ray) const {
        return document.picker().cast(document.scene(), ray).value().distance;
    }
};

TEST_F(DrawingBlocks, AStripOnATurnedWallLiesOnThatWall) {
    loadTurnedRoom();
    draw(inHall({-2, 1, 2.125}), inHall({2, 1.5, 2.125}));
    EXPECT_EQ(drawn().size, Vec3(4, 0.5, 0.5));
    EXPECT_THAT(drawn().world().translation(), isNear(inHall({0, 1.25, 2.375}), 1e-9));
    EXPECT_THAT(drawn().world().linear()[0], isNear(inHall({1, 0, 0}), 1e-9));
}

TEST_F(DrawingBlocks, ABlockOnASlopeStandsSquareOnIt) {
    load({R"("ramp":{"type":"block","form":"wedge","size":[4,3,4]})"});
    pane.show(ViewDirection::Perspective);
    draw({-1, -0.9, 1.2}, {1, 0.3, -0.4});
    EXPECT_EQ(drawn().size, Vec3(2, 1, 2));
    EXPECT_THAT(drawn().world().translation(), isNear(Vec3(0, 0.1, 0.7), 1e-9));
}

TEST_F(DrawingBlocks, AFlatPaneDrawsOnTheWorkPlane) {
    loadTurnedRoom();
    document.setWorkPlane(workPlaneFrom(object("hall")));
    pane.show(ViewDirection::Top);
    draw(inHall({4.1, 0, 0}), inHall({6, 0, 0.9}));
    EXPECT_EQ(drawn().size, Vec3(2, 1, 1));
    EXPECT_THAT(drawn().world().translation(), isNear(inHall({5, 0.5, 0.5}), 1e-9));
}

TEST_F(DrawingBlocks, TypedSizesGoTheWayOfThePointer) {
    pane.show(ViewDirection::Top);
    beginDrag(pixelOf({0, 0, 0}), pixelOf({-1, 0, 1}));
    type("3.2x1.25x2");
    endDrag();
    EXPECT_EQ(drawn().size, Vec3(3.2, 2, 1.25));
    EXPECT_EQ(drawn().world().translation(), Vec3(-1.6, 1, 0.625));
}

TEST_F(DrawingBlocks, ADragWithoutAreaSaysSo) {
    draw({0, 0, 0}, {3, 0.1, 0});
    EXPECT_THAT(message, testing::HasSubstr("no area"));
    EXPECT_EQ(document.history().count(), 0);
}

TEST_F(DrawingBlocks, ACutterGoesThroughTheWallThatItIsDrawnOn) {
    loadTurnedRoom();
    setOption("drawCutter", 1);
    draw(inHall({-1, 1, 2.125}), inHall({1, 2, 2.125}));
    EXPECT_NEAR(distanceAlong({inHall({0, 1.5, 3}), inHall({0, 0, -1})}), 4.875, 1e-5);
}

TEST_F(DrawingBlocks, ACutterCutsTheBlockThatItIsDrawnOn) {
    load({R"("wall":{"type":"block","size":[6,4,0.5],"translation":[0,2,0]})"});
    pane.show(ViewDirection::Perspective);
    setOption("drawCutter", 1);
    draw({-1, 1, 0.25}, {1, 2, 0.25});
    EXPECT_FALSE(document.picker().cast(document.scene(), {{0, 1.5, 3}, {0, 0, -1}}));
    EXPECT_NEAR(distanceAlong({{2, 1.5, 3}, {0, 0, -1}}), 2.75, 1e-5);
}

TEST_F(DrawingBlocks, OnAPlanABlockLandsInTheHighestRoom) {
    loadTwoStoreys();
    draw({0, 0, 0}, {1, 0, 1});
    EXPECT_EQ(drawnBox(), (Box{{0, 4.25, 0}, {1, 5.25, 1}}));
    EXPECT_EQ(drawn().parent(), &object("upper"));
}

TEST_F(DrawingBlocks, OnAPlanStairsJoinTheLowestStoreyToTheNextThroughAHole) {
    loadTwoStoreys();
    select({"upper"});
    choose("form", "stairs");
    draw({0, 0, 2}, {1, 0, -3});
    EXPECT_THAT(drawnBox().min, isNear(Vec3(0, 1, -3), 1e-5));
    EXPECT_THAT(drawnBox().max, isNear(Vec3(1, 4.25, 2), 1e-5));
    EXPECT_EQ(document.active()->parent(), &object("lower"));
    EXPECT_GT(distanceAlong({{0.5, 5, -1}, {0, -1, 0}}), 1.5);
    EXPECT_EQ(document.history().count(), 1);
}

TEST_F(DrawingBlocks, StairsKeepTheirHeightIfFittingIsOff) {
    loadTwoStoreys();
    select({"lower"});
    choose("form", "spiral");
    setOption("fitStairs", 0);
    draw({0, 0, 0}, {2, 0, 2});
    EXPECT_EQ(drawn().size, Vec3(2, 1, 2));
    EXPECT_EQ(drawn().parent(), &object("lower"));
}

TEST_F(DrawingBlocks, ATubeHasItsOwnIcon) {
    choose("form", "tube");
    draw({0, 0, 0}, {2, 2, 0});
    EXPECT_EQ(iconNameOf(drawn()), "tube");
}

} // namespace

} // namespace diorama
