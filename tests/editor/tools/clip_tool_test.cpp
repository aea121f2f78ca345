#include "editor/operations/brush_edits.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

/// A selected cube of 2.6 m, whose corners are off the grid.
class ClipGestures : public Desk {
protected:
    static constexpr double half = 1.3;
    static constexpr double whole = 8 * half * half * half;

    ClipGestures() {
        load({R"("cube":{"type":"block","size":[2.6,2.6,2.6]})"});
        select({"cube"});
        take("clip");
    }

    [[nodiscard]] double volume() const {
        double sum = 0;
        for (const Solid* solid : selectedSolids(document)) {
            for (const Polyhedron& piece : worldPiecesOf(*solid)) {
                sum += volumeOf(piece);
            }
        }
        return sum;
    }

    void clickNear(const Vec3& point) {
        const Vec2 position = pixelOf(point) + Vec2(2, 3);
        controller.move({position});
        click(position);
    }

    void clickAroundTheNearCorner() {
        pane.show(ViewDirection::Perspective);
        clickNear({-half, half, half});
        clickNear({half, half, -half});
        clickNear({half, -half, half});
    }
};

TEST_F(ClipGestures, ThreeCornersCutOffTheSmallerSideAsOneStep) {
    clickAroundTheNearCorner();
    press(Qt::Key_Return);
    EXPECT_NEAR(volume(), whole * 5 / 6, 1e-9);
    EXPECT_EQ(document.history().count(), 1);
}

TEST_F(ClipGestures, XSwapsTheSideThatGoes) {
    clickAroundTheNearCorner();
    press(Qt::Key_X);
    press(Qt::Key_Return);
    EXPECT_NEAR(volume(), whole / 6, 1e-9);
}

TEST_F(ClipGestures, BKeepsBothSides) {
    clickAroundTheNearCorner();
    press(Qt::Key_B);
    press(Qt::Key_Return);
    EXPECT_EQ(document.scene().spatialCount(), 2U);
    EXPECT_NEAR(volume(), whole, 1e-9);
}

TEST_F(ClipGestures, EscapeLeavesTheLevelAsItWas) {
    const std::string before = bytes();
    clickAroundTheNearCorner();
    press(Qt::Key_Escape);
    EXPECT_EQ(bytes(), before);
}

TEST_F(ClipGestures, InAFlatPaneTwoPointsOnTheGridAreEnough) {
    clickNear({1, 1, 0});
    clickNear({1, -3, 0});
    press(Qt::Key_Return);
    EXPECT_NEAR(object("cube").worldBound().box().max.x, 1, 1e-6);
}

TEST_F(ClipGestures, APointInLineWithTheOthersIsRefused) {
    pane.show(ViewDirection::Perspective);
    for (const double x : {-1.0, 0.0, 1.0}) {
        clickNear({x, 0, half});
    }
    EXPECT_THAT(message, testing::HasSubstr("in line"));
}

TEST_F(ClipGestures, ALineThatEndsBesideTheSelectionClipsNothing) {
    beginDrag(pixelOf({3, 3, 0}), pixelOf({-3, -2, 0}));
    controller.release({pixelOf({3, -3, 0})}, Qt::LeftButton);
    EXPECT_NEAR(volume(), whole, 1e-9);
    EXPECT_THAT(message, testing::HasSubstr("misses"));
}

TEST_F(ClipGestures, ARoomIsRefusedWithTheReason) {
    load({R"("hall":{"type":"room","name":"Hall","outline":[[-3,-2],[3,-2],[3,2],[-3,2]]})"});
    select({"hall"});
    drag(pixelOf({0, 4, 0}), pixelOf({0, -2, 0}));
    EXPECT_THAT(message, testing::HasSubstr("“Hall” is a room"));
}

TEST_F(ClipGestures, AnEmptySelectionIsRefusedWithTheReason) {
    select({});
    drag(pixelOf({0, 4, 0}), pixelOf({0, -2, 0}));
    EXPECT_THAT(message, testing::HasSubstr("Select"));
}

} // namespace

} // namespace diorama
