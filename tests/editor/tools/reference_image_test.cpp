#include "editor/operations/reference_edits.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

class Tracing : public Desk {
protected:
    Tracing() {
        load({R"("plan":{"type":"referenceImage","name":"Plan","size":[8,4]})"});
        pane.show(ViewDirection::Top);
    }

    void clickALengthOfTwoMetres() {
        take("imageScale");
        click(pixelOf({1, 0, 1}));
        click(pixelOf({3, 0, 1}));
    }

    [[nodiscard]] Vec2 size() const { return dynamic_cast<const ReferenceImage&>(object("plan")).size; }
};

TEST_F(Tracing, TwoClicksAndADistanceScaleAnImageAboutTheFirst) {
    clickALengthOfTwoMetres();
    type("6");
    press(Qt::Key_Return);
    EXPECT_LT(distance(size(), Vec2(24, 12)), 1e-9);
    EXPECT_THAT(positionOf("plan"), isNear(Vec3(-2, 0, -2), 1e-9));

    document.undo();
    EXPECT_EQ(size(), Vec2(8, 4));
}

TEST_F(Tracing, ADistanceOfZeroIsRefused) {
    clickALengthOfTwoMetres();
    type("0");
    press(Qt::Key_Return);
    EXPECT_THAT(message, testing::HasSubstr("more than zero"));
    EXPECT_EQ(size(), Vec2(8, 4));
}

TEST_F(Tracing, ALockedImageIsNotScaled) {
    load({R"("plan":{"type":"referenceImage","name":"Plan","locked":true})"});
    clickALengthOfTwoMetres();
    EXPECT_EQ(message, "“Plan” is locked.");
}

TEST_F(Tracing, TheDrawToolReachesTheGroundThroughAnImage) {
    load({R"("plan":{"type":"referenceImage","translation":[0,2,0]})"});
    pane.show(ViewDirection::Perspective);
    take("draw");
    drag(pixelOf({0, 0, 0}), pixelOf({2, 0, 1}));
    EXPECT_EQ(document.scene().root().worldBound().box(), (Box{{0, 0, 0}, {2, 1, 1}}));
}

TEST_F(Tracing, AFileThatIsNoImageIsRefusedByName) {
    Sandbox folder;
    const std::string before = bytes();
    document.apply(addReferenceImage(document, folder.write("torn.png", "not an image"), {}));
    EXPECT_THAT(message, testing::HasSubstr("torn.png"));
    EXPECT_EQ(bytes(), before);
}

} // namespace

} // namespace diorama
