#include "editor/operations/arrangement.h"
#include "editor/operations/hierarchy.h"
#include "editor/tools/transform/gizmo.h"
#include "editor/tools/transform/transform_drag.h"
#include "tests/support/desk.h"
#include "tests/support/dice.h"

namespace diorama {

namespace {

class Transforming : public Desk {
protected:
    Transforming() {
        load({R"("a":{"type":"box"},"b":{"type":"box","translation":[4,0,0]})"});
        select({"a"});
    }

    [[nodiscard]] Vec2 handle(HandleKind kind, int axis = 0) const {
        const std::map<std::string, TransformKind> kinds{
            {"move", TransformKind::Move}, {"rotate", TransformKind::Rotate}, {"scale", TransformKind::Scale}};
        const TransformKind transform = kinds.at(toolInHand());
        return Gizmo(transform, gizmoFrame(document, settings, transform).value(), context.view(), pane.pixelScale)
            .positionOf({kind, axis})
            .value();
    }

    /// Begins a transform from the keyboard, types, and confirms.
    void typed(TransformKind kind, const QString& keys) {
        controller.move({{700, 100}});
        controller.begin(transformWithPointer(kind));
        type(keys);
        press(Qt::Key_Return);
    }
};

TEST_F(Transforming, AnArrowMovesAlongItsAxisToTheGridAsOneStep) {
    const Vec2 grip = handle(HandleKind::Axis, 0);
    drag(grip, grip + Vec2(104, 70));
    EXPECT_EQ(positionOf("a"), Vec3(2, 0, 0));
    EXPECT_EQ(document.history().count(), 1);
    document.undo();
    EXPECT_EQ(positionOf("a"), Vec3(0));
}

TEST_F(Transforming, APlaneHandleFollowsThePointerInPerspective) {
    pane.show(ViewDirection::Perspective);
    settings.snap = false;
    const Vec2 grip = handle(HandleKind::Plane, 1);
    const Ray ray = context.view().rayThrough(grip);
    drag(grip, pixelOf(ray.at(Plane{}.intersect(ray).value()) + Vec3(1.23, 0, -2.5)));
    EXPECT_THAT(positionOf("a"), isNear(Vec3(1.23, 0, -2.5), 1e-5));
}

TEST_F(Transforming, HandlesKeepTheirSizeOnScreenAndLightUp) {
    const Vec2 grip = handle(HandleKind::Axis, 1);
    pane.camera.distance *= 40;
    EXPECT_THAT(handle(HandleKind::Axis, 1), isNear(grip, 1e-6));
    EXPECT_TRUE(controller.hoverDiffers(grip + Vec2(5, 0), Vec2(100, 500)));
    EXPECT_FALSE(controller.hoverDiffers(grip + Vec2(5, 0), grip));
}

TEST_F(Transforming, ObjectsDragDirectlyInAnAxisViewAndShiftCopies) {
    drag(pixelOf({4, 0, 0}), pixelOf({3, -2, 0}));
    EXPECT_EQ(positionOf("b"), Vec3(3, -2, 0));
    drag(pixelOf({3, -2, 0}), pixelOf({5, -2, 0}), Qt::ShiftModifier);
    EXPECT_EQ(positionOf("b"), Vec3(3, -2, 0));
    EXPECT_EQ(document.active()->world().translation(), Vec3(5, -2, 0));
    document.undo();
    EXPECT_EQ(document.scene().spatialCount(), 2U);
}

TEST_F(Transforming, ARingTurnsInAngleSteps) {
    take("rotate");
    const Vec2 centre = pixelOf(Vec3(0));
    const Vec2 arm = handle(HandleKind::Axis, 2) - centre;
    drag(centre + arm, centre + Vec2(arm.y, -arm.x) + arm * 0.05);
    EXPECT_EQ(object("a").world().vector({1, 0, 0}), Vec3(0, 1, 0));
}

TEST_F(Transforming, AScaleHandleStretchesOneAxisInSteps) {
    take("scale");
    const Vec2 centre = pixelOf(Vec3(0));
    const Vec2 arm = handle(HandleKind::Axis, 1) - centre;
    drag(centre + arm, centre + arm * 2.02);
    EXPECT_EQ(object("a").local.scale, Vec3(1, 2, 1));
}

TEST_F(Transforming, KeysConstrainAndTypeAnAmountInWorldOrLocalAxes) {
    typed(TransformKind::Move, "y-1,25");
    EXPECT_EQ(positionOf("a"), Vec3(0, -1.25, 0));
    typed(TransformKind::Rotate, "y90");
    settings.localSpace = true;
    typed(TransformKind::Move, "x2");
    EXPECT_EQ(positionOf("a"), Vec3(0, -1.25, -2));
}

TEST_F(Transforming, ThePivotIsTheCentreTheOriginsOrTheActiveObject) {
    select({"a", "b"});
    for (const auto& [pivot, x] :
         {std::pair(PivotMode::Centre, -2), {PivotMode::OwnOrigins, 0}, {PivotMode::Active, -4}}) {
        settings.pivot = pivot;
        typed(TransformKind::Scale, "2");
        EXPECT_EQ(positionOf("a"), Vec3(x, 0, 0));
        EXPECT_EQ(object("a").local.scale, Vec3(2));
        document.undo();
    }
}

TEST_F(Transforming, TheReadoutIsLive) {
    const auto moving = TransformDrag::create(context, {TransformKind::Move, {HandleKind::Axis, 0}, {400, 300}});
    moving->move({{525, 300}});
    Overlay overlay(context.view(), 1);
    moving->draw(overlay);
    EXPECT_THAT(overlay.labels().back().text, testing::HasSubstr("2.5 m"));
}

TEST_F(Transforming, ArrowKeysNudgeAlongTheNearestWorldAxis) {
    pane.show(ViewDirection::Right);
    press(Qt::Key_Right);
    press(Qt::Key_Up);
    EXPECT_EQ(positionOf("a"), Vec3(0, 0.5, -0.5));
    pane.show(ViewDirection::Top);
    press(Qt::Key_Up);
    EXPECT_EQ(positionOf("a"), Vec3(0, 0.5, -1));
}

TEST_F(Transforming, SnapsToVerticesAndSurfaces) {
    load({R"("a":{"type":"box"},"b":{"type":"box","size":[2,2,1],"translation":[4.13,0.07,0]})"});
    settings.snapTarget = SnapTarget::Vertex;
    drag(pixelOf({0.45, -0.45, 0}), pixelOf({3.2, 1, 0}));
    EXPECT_THAT(object("a").world().point({0.5, -0.5, 0.5}), isNear(Vec3(3.13, 1.07, 0.5)));
    document.undo();
    select({"a"});
    settings.snapTarget = SnapTarget::Surface;
    pane.show(ViewDirection::Top);
    drag(pixelOf(Vec3(0)), pixelOf({4, 0, 0}));
    EXPECT_NEAR(object("a").worldBound().box().min.y, 1.07, 1e-9);
}

TEST_F(Transforming, AThousandDragsAndQuarterTurnsStayOnTheGrid) {
    load({R"("a":{"type":"box","scale":[-1,2,1]})"});
    select({"a"});
    settings.gridStep = 0.1;
    Dice dice(1);
    for (int i = 0; i < 1000; ++i) {
        pane.show(static_cast<ViewDirection>(1 + dice.below(6)));
        drag(pixelOf(positionOf("a")), pixelOf(dice.vector(3)));
        typed(TransformKind::Rotate, QString(dice.pick(std::array{"x90", "y-90", "z90"})));
    }
    const Transform& local = object("a").local;
    EXPECT_EQ(local.translation, round(local.translation * 10.0) / 10.0);
    EXPECT_EQ(local.scale, Vec3(-1, 2, 1));
    const Vec3 turned = object("a").world().vector({1, 10, 100});
    EXPECT_EQ(turned, round(turned));
}

TEST_F(Transforming, EveryInterruptionRollsTheDragBack) {
    const std::string before = bytes();
    for (const std::function<void()>& interrupt : std::vector<std::function<void()>>{
             [&] { press(Qt::Key_Escape); }, [&] { controller.press({}, Qt::RightButton); },
             [&] { controller.cancel(); }, [&] { document.undo(); }}) {
        beginDrag(pixelOf(Vec3(0)), {100, 100}, Qt::ShiftModifier);
        ASSERT_NE(bytes(), before);
        interrupt();
        controller.move({{50, 50}});
        endDrag();
        EXPECT_EQ(bytes(), before);
        EXPECT_EQ(document.history().count(), 0);
        EXPECT_THAT(selected(), testing::ElementsAre("a"));
    }
}

TEST_F(Transforming, AnAxisSeenEndOnDoesNotFlingTheObject) {
    pane.setOrthographic(false);
    pane.camera.yaw = 0.001;
    beginDrag(pixelOf(Vec3(0)), pixelOf(Vec3(0)) + Vec2(30, 10));
    type("z");
    endDrag();
    EXPECT_LT(length(positionOf("a")), 2);
}

TEST_F(Transforming, RepeatLastRepeatsADraggedCopy) {
    drag(pixelOf(Vec3(0)), pixelOf({0, 2, 0}), Qt::ShiftModifier);
    document.repeatLast();
    EXPECT_EQ(document.scene().spatialCount(), 4U);
    EXPECT_EQ(document.active()->world().translation(), Vec3(0, 4, 0));
}

} // namespace

} // namespace diorama
