#include "editor/operations/selecting.h"
#include "editor/viewport/axis_marker.h"
#include "editor/viewport/pane_frame.h"
#include "editor/viewport/steering.h"
#include "tests/support/desk.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class InAPane : public Desk {
protected:
    InAPane() {
        load(
            {R"("a":{"type":"box"},"behind":{"type":"box","translation":[0,0,-3]},"b":{"type":"box","translation":[4,0,0]},
                 "lamp":{"type":"light","translation":[-4,3,0],"diffuse":[1,1,1]},"camera":{"type":"camera","translation":[0,-4,9]})"});
        take("select");
    }

    [[nodiscard]] Vec4 colorAt(const Vec2& pixel) const {
        return pixelAt(draw(buildPaneFrame(context)), static_cast<int>(pixel.x), static_cast<int>(pixel.y));
    }
};

TEST_F(InAPane, ClicksSelectAddToggleAndReachBehind) {
    click(pixelOf(Vec3(0)));
    EXPECT_THAT(selected(), ElementsAre("a"));
    click(pixelOf(Vec3(0)));
    EXPECT_THAT(selected(), ElementsAre("behind"));
    click(pixelOf({4, 0, 0}), Qt::ShiftModifier);
    click(pixelOf({-4, 3, 0}), Qt::ControlModifier);
    click(pixelOf({4, 0, 0}), Qt::ControlModifier);
    EXPECT_THAT(selected(), ElementsAre("behind", "lamp"));
    click({100, 500});
    EXPECT_THAT(selected(), IsEmpty());
}

TEST_F(InAPane, AMarqueeTakesWhatItTouchesOrEncloses) {
    drag(pixelOf({0, 2, 0}), pixelOf({5, -2, 0}));
    EXPECT_THAT(selected(), ElementsAre("a", "b", "behind"));
    settings.marquee = Containment::Enclosed;
    drag(pixelOf({0, 2, 0}), pixelOf({5, -2, 0}));
    EXPECT_THAT(selected(), ElementsAre("b"));
}

TEST_F(InAPane, AGroupThatIsPickedAsOneComesBeforeItsParts) {
    load(
        {R"("g":{"type":"node","selectAsOne":true},"a":{"type":"box","parent":"g"},"b":{"type":"box","parent":"g","translation":[4,0,0]})"});
    click(pixelOf(Vec3(0)));
    EXPECT_THAT(selected(), ElementsAre("g"));
    click(pixelOf(Vec3(0)));
    EXPECT_THAT(selected(), ElementsAre("a"));
    drag(pixelOf({-2, 2, 0}), pixelOf({2, -2, 0}));
    EXPECT_THAT(selected(), ElementsAre("g"));
    settings.marquee = Containment::Enclosed;
    drag(pixelOf({-2, 2, 0}), pixelOf({2, -2, 0}));
    EXPECT_THAT(selected(), IsEmpty());
}

TEST_F(InAPane, WhatIsLockedHiddenOrCutAwayCannotBePicked) {
    const auto picked = [&] {
        select({});
        click(pixelOf(Vec3(0)));
        return selected();
    };
    document.apply(Operation{"Lock", commandOf(SetValue{Id("a"), "locked", true})});
    EXPECT_THAT(picked(), ElementsAre("behind"));
    document.undo();
    document.setHidden({Id("a")});
    EXPECT_THAT(picked(), ElementsAre("behind"));
    document.setHidden({});
    pane.section = {SectionKind::Plane, 2, -1};
    EXPECT_THAT(picked(), ElementsAre("behind"));
}

TEST_F(InAPane, IsolatingChangesNeitherTheFileNorTheLighting) {
    pane.display = {DisplayMode::Lit};
    pane.display.workLight = false;
    pane.grid = false;
    document.apply(Operation{"Move", commandOf(SetValue{Id("lamp"), "translation/2", 5})});
    const std::string before = bytes();
    const Vec2 onB = pixelOf({4.2, 0.2, 0});
    const Vec4 lit = colorAt(onB);
    select({"b"});
    isolateSelection(document);
    EXPECT_EQ(colorAt(onB), lit);
    EXPECT_THAT(colorAt(pixelOf({0.2, 0.2, 0})), hasColor(Vec3(0)));
    EXPECT_EQ(bytes(), before);
}

TEST_F(InAPane, TheSelectionIsOutlinedAndASectionShowsItsCut) {
    const auto isWarm = [&](const Vec2& pixel) {
        const Vec4 color = colorAt(pixel);
        return color.r > 0.8 && color.b < 0.45;
    };
    pane.display.mode = DisplayMode::Lit;
    const Vec2 edge = pixelOf({4.5, 0.2, 0}) + Vec2(0.5, 0);
    EXPECT_FALSE(isWarm(edge));
    select({"b"});
    EXPECT_TRUE(isWarm(edge));
    select({});
    pane.section = {SectionKind::Plane, 2, 0};
    EXPECT_TRUE(isWarm(edge));
}

TEST_F(InAPane, EachDisplayModeLooksItsPart) {
    load({R"("a":{"type":"box","size":[4,4,4],"states":{"material":{"diffuse":[1,0,0,1]}}})"});
    pane.grid = false;
    const auto face = [&](DisplayMode mode) {
        pane.display.mode = mode;
        return Vec3(colorAt(pixelOf({1, 0.2, 2})));
    };
    const Vec3 background(PaneFrameOptions().neutral);
    EXPECT_THAT(face(DisplayMode::Unlit), isNear(Vec3(1, 0, 0), 0.01));
    EXPECT_THAT(face(DisplayMode::Normals), isNear(Vec3(0.5, 0.5, 1), 0.01));
    EXPECT_THAT(face(DisplayMode::Wireframe), isNear(background, 0.01));
    const Vec3 solid = face(DisplayMode::Solid);
    EXPECT_NEAR(solid.r, solid.g, 0.05);
    EXPECT_EQ(face(DisplayMode::WireOverSolid), solid);
    EXPECT_THAT(face(DisplayMode::XRay).g, testing::AllOf(testing::Gt(background.g + 0.02), testing::Lt(solid.g)));
}

TEST_F(InAPane, ZoomKeepsThePointUnderThePointerAndNeverClipsTheLevel) {
    for (const ViewDirection direction : {ViewDirection::Perspective, ViewDirection::Front}) {
        pane.show(direction);
        const Vec2 pointer = pixelOf({4, 0.25, 0.5});
        controller.wheel({pointer}, 3);
        EXPECT_THAT(pixelOf({4, 0.25, 0.5}), isNear(pointer, 1e-3));
    }
    const Vec2 pointer = pixelOf({4, 0.25, 0.5});
    controller.wheel({pointer}, 60);
    click(pointer);
    EXPECT_THAT(selected(), ElementsAre("b"));
}

TEST_F(InAPane, TheMiddleButtonPansAnAxisViewAndOrbitsAPerspectiveOne) {
    drag({100, 500}, {200, 500}, {}, Qt::MiddleButton);
    EXPECT_THAT(pixelOf(Vec3(0)), isNear(Vec2(500, 300), 1e-6));
    pane.show(ViewDirection::Perspective);
    const FreeCamera before = pane.camera;
    drag({100, 500}, {200, 500}, {}, Qt::MiddleButton);
    controller.scroll({{100, 500}}, {100, 0});
    EXPECT_NEAR(pane.camera.yaw, before.yaw - 200 * settings.turnSpeed, 1e-9);
}

TEST_F(InAPane, TheRightButtonFliesWithKeys) {
    pane.show(ViewDirection::Perspective);
    const FreeCamera before = pane.camera;
    controller.press({{400, 300}}, Qt::RightButton);
    controller.key({.code = Qt::Key_W, .movement = Movement::Forward});
    controller.flight()->tick(0.5);
    EXPECT_FALSE(controller.release({{400, 300}}, Qt::RightButton)) << "no context menu follows a flight";
    EXPECT_THAT(pane.camera.eye(), isNear(before.eye() + before.forward() * settings.flySpeed * 0.5));
}

TEST_F(InAPane, SteeringASceneCameraIsAnEdit) {
    pane.lookThrough(Id("camera"));
    drag({600, 300}, {100, 300}, {}, Qt::RightButton);
    EXPECT_THAT(object("camera").world().vector({0, 0, -1}), isNear(Vec3(-1, 0, 0), 1e-6));
    EXPECT_THAT(positionOf("camera"), isNear(Vec3(0, -4, 9), 1e-6));
    document.undo();
    EXPECT_EQ(object("camera").world().linear(), Mat3(1));
}

TEST_F(InAPane, TheAxisMarkerTurnsTheViewAndFramingCentresTheSelection) {
    click(AxisMarker(context.view(), pane).positionOf(ViewDirection::Top));
    EXPECT_EQ(pane.camera.direction(), ViewDirection::Top);
    select({"b"});
    frameSelection(context);
    EXPECT_THAT(pixelOf({4, 0, 0}), isNear(Vec2(400, 300), 1e-6));
    EXPECT_LT(pane.camera.height(), 2);
}

TEST_F(InAPane, TheDimensionsOfATurnedObjectAreThoseOfItsVertices) {
    load(
        {R"("drum":{"type":"cylinder","radius":1,"height":1,"rotation":[0,0.3826834323650898,0,0.9238795325112867]})"});
    click(pixelOf(Vec3(0)));
    const Overlay overlay = controller.overlay({});
    EXPECT_THAT(overlay.labels(), testing::Contains(testing::Field(&OverlayLabel::text, "2 m")));
}

TEST_F(InAPane, MeasuringSnapsToVerticesAndShowsTheLength) {
    take("measure");
    drag(pixelOf({0.46, 0.47, 0}), pixelOf({3.55, 0.45, 0}));
    EXPECT_NEAR(distance(pane.measurement.value()[0], pane.measurement.value()[1]), 3, 1e-9);
    const Overlay overlay = controller.overlay({});
    EXPECT_THAT(overlay.labels(), testing::Contains(testing::Field(&OverlayLabel::text, testing::HasSubstr("3 m"))));
}

} // namespace

} // namespace diorama
