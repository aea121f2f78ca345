#include "editor/operations/arrangement.h"
#include "editor/viewport/axis_marker.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/steering.h"
#include "editor/viewport/work_plane.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

/// A room of 6 by 4 m, turned by 30 degrees, and a crate that stands apart from it.
class WorkPlane : public Desk {
protected:
    WorkPlane() {
        load({R"("hall":{"type":"room","outline":[[0,0],[6,0],[6,4],[0,4]],"translation":[0.3,1,0.2],
                         "rotation":[0,0.25881904510252074,0,0.9659258262890683]},
                 "crate":{"type":"block","translation":[-3,0.5,0]})"});
    }

    [[nodiscard]] Vec3 inHall(const Vec3& point) const { return object("hall").world().point(point); }
    [[nodiscard]] Vec3 alongHall(const Vec3& vector) const { return object("hall").world().vector(vector); }
    void setFromHall() { document.setWorkPlane(workPlaneFrom(object("hall"))); }

    [[nodiscard]] FacePoint faceHitBy(const Ray& ray) const {
        return FacePoint::of(document.picker().cast(document.scene(), ray).value());
    }
    [[nodiscard]] FacePoint frontWall() const { return faceHitBy({inHall({3, 1, 9}), alongHall({0, 0, -1})}); }

    [[nodiscard]] std::vector<std::string> labelsInMetres() const {
        const Overlay overlay = controller.overlay({0, 0, 0, 1}, std::nullopt);
        std::vector<std::string> texts;
        for (const OverlayLabel& label : overlay.labels()) {
            if (label.text.ends_with(" m")) {
                texts.push_back(label.text);
            }
        }
        return texts;
    }
};

TEST_F(WorkPlane, FromAWallTheFloorStaysTheFloorAndTheGridTurns) {
    const Affine plane = workPlaneFrom(frontWall(), OnWalls::StayLevel);
    EXPECT_THAT(plane.linear()[1], isNear(Vec3(0, 1, 0), 1e-12));
    EXPECT_THAT(plane.linear()[0], isNear(alongHall({1, 0, 0}), 1e-12));
    EXPECT_THAT(plane.translation(), isNear(inHall({6, 0, 4}), 1e-9));
}

TEST_F(WorkPlane, LaidInAWallTheTopPaneShowsThatWallUpright) {
    document.setWorkPlane(workPlaneFrom(frontWall(), OnWalls::LieInFace));
    pane.show(ViewDirection::Top);
    EXPECT_THAT(context.view().forward(), isNear(alongHall({0, 0, -1}), 1e-9));
    EXPECT_THAT(context.view().up(), isNear(Vec3(0, 1, 0), 1e-9));
    EXPECT_NEAR(document.workPlane().inverse().point(inHall({1, 2, 4.125})).y, 0, 1e-9);
}

TEST_F(WorkPlane, OnASlopeItLiesInTheFace) {
    load({R"("ramp":{"type":"block","form":"wedge","size":[2,3,4]})"});
    const Affine plane = workPlaneFrom(faceHitBy({{0, 9, 0}, {0, -1, 0}}), OnWalls::StayLevel);
    EXPECT_THAT(plane.linear()[1], isNear(Vec3(0, 0.8, 0.6), 1e-12));
    EXPECT_NEAR(plane.inverse().point({0, 0, 0}).y, 0, 1e-9);
}

TEST_F(WorkPlane, FromAMirroredBlockItStartsAtABottomCornerAndDoesNotMirror) {
    load({R"("b":{"type":"block","size":[2,2,4],"scale":[-2,1,1],"translation":[0,3,0]})"});
    EXPECT_EQ(workPlaneFrom(object("b")), Affine::translating({-2, 2, -2}));
}

TEST_F(WorkPlane, FlatPanesLookAlongItUntilItIsReset) {
    setFromHall();
    EXPECT_THAT(context.view().forward(), isNear(alongHall({0, 0, -1}), 1e-12));
    EXPECT_TRUE(pane.isAxisView(document.scene()));

    document.setWorkPlane({});
    EXPECT_EQ(context.view().forward(), Vec3(0, 0, -1));
}

TEST_F(WorkPlane, TheAxisMarkerStillFlipsAFlatPane) {
    setFromHall();
    click(AxisMarker(context.view(), pane).positionOf(ViewDirection::Front));
    EXPECT_THAT(context.view().forward(), isNear(alongHall({0, 0, 1}), 1e-12));
}

TEST_F(WorkPlane, OrbitingOutOfAFlatPaneDoesNotJump) {
    setFromHall();
    Steering(context).orbit({0.01, 0});
    EXPECT_THAT(context.view().forward(), isNear(alongHall({0, 0, -1}), 1e-3));
    EXPECT_FALSE(pane.isAxisView(document.scene()));
}

TEST_F(WorkPlane, ThingsArePlacedOnItsGrid) {
    setFromHall();
    pane.show(ViewDirection::Top);
    EXPECT_THAT(placeAt(context, pixelOf(inHall({2.1, 0, -1.9}))), isNear(inHall({2, 0, -2}), 1e-9));
}

TEST_F(WorkPlane, ArrowKeysNudgeAlongIt) {
    setFromHall();
    select({"crate"});
    press(Qt::Key_Right);
    EXPECT_THAT(positionOf("crate"), isNear(Vec3(-3, 0.5, 0) + alongHall({0.5, 0, 0}), 1e-9));
}

TEST_F(WorkPlane, SnapToGridUsesItsGrid) {
    setFromHall();
    select({"crate"});
    document.apply(snapSelectionToGrid(document, 1));
    const Vec3 local = document.workPlane().inverse().point(positionOf("crate"));
    EXPECT_THAT(local, isNear(Vec3(round(local)), 1e-9));
}

TEST_F(WorkPlane, ATurnedRoomShowsItsOwnDimensions) {
    select({"hall"});
    pane.show(ViewDirection::Top);
    EXPECT_THAT(labelsInMetres(), testing::UnorderedElementsAre("6.25 m", "4.25 m"));
}

} // namespace

} // namespace diorama
