#include "editor/ui/export/picture_request.h"
#include "editor/ui/widgets/controls.h"
#include "engine/scene/nodes/reference_image.h"
#include "tests/ui/window.h"

#include <QAbstractButton>
#include <QImage>

namespace diorama {

namespace {

class OffTheAxes : public Window {
protected:
    static constexpr std::size_t topPane = 1;

    void openTurnedRoom() {
        window->session().open(folder.write(
            "turned.diorama", SceneText{R"("hall":{"type":"room","name":"Hall","outline":[[-3,-2],[3,-2],[3,2],[-3,2]],
                                                   "rotation":[0,0.25881904510252074,0,0.9659258262890683]})"}
                                  .file()));
        settle();
    }

    /// Twice as wide as high, and blue but for its top left quarter, which is red.
    [[nodiscard]] Path writePlan() const {
        QImage image(64, 32, QImage::Format_RGB32);
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                image.setPixelColor(x, y, x < 32 && y < 16 ? Qt::red : Qt::blue);
            }
        }
        EXPECT_TRUE(image.save(fromPath(folder / "plan.png")));
        return folder / "plan.png";
    }

    void dropPlanOn(std::size_t index) {
        run("file.new");
        dropFile(&pane(index), pixelOf(index, Vec3(0)), writePlan());
        run("view.frameEverywhere");
        settle();
    }

    [[nodiscard]] bool showsRedAt(std::size_t index, const Vec3& point) const {
        return QTest::qWaitFor([&] { return colorAt(index, point).red() > colorAt(index, point).blue() + 80; });
    }
};

TEST_F(OffTheAxes, AKeyTurnsThePanesToTheWallUnderThePointerAndTheHeaderResetsThem) {
    openTurnedRoom();
    const Affine hall = object("hall").world();
    EXPECT_THAT(named("Work plane"), testing::IsEmpty());

    pane(0).setFocus();
    QTest::mouseMove(&pane(0), pixelOf(0, hall.point({0, 1.5, 2.125})));
    ASSERT_TRUE(QTest::qWaitFor([&] { return pane(0).controller().hover().has_value(); }));
    press(Qt::Key_Z);
    EXPECT_THAT(pane(frontPane).paneContext().view().right(), isNear(hall.linear()[0], 1e-9));

    click(find<QAbstractButton>("Work plane"));
    EXPECT_EQ(pane(frontPane).paneContext().view().right(), Vec3(1, 0, 0));
    EXPECT_THAT(named("Work plane"), testing::IsEmpty());
}

TEST_F(OffTheAxes, AnImageDroppedOnThePlanLiesUprightOnTheGround) {
    dropPlanOn(topPane);
    EXPECT_EQ(dynamic_cast<const ReferenceImage&>(*document().active()).size, Vec2(10, 5));
    EXPECT_TRUE(showsRedAt(topPane, {-3.2, 0, -1.7}));
    EXPECT_GT(colorAt(topPane, {3.2, 0, 1.7}).blue(), colorAt(topPane, {3.2, 0, 1.7}).red() + 80);
}

TEST_F(OffTheAxes, AnImageDroppedOnTheFrontPaneFacesIt) {
    dropPlanOn(frontPane);
    EXPECT_TRUE(showsRedAt(frontPane, {-3.2, 1.7, 0}));
}

TEST_F(OffTheAxes, AReferenceImageIsSavedWithItsFile) {
    dropPlanOn(topPane);
    answerWithFile(folder / "traced.diorama");
    run("file.save");
    run("file.new");
    window->session().open(folder / "traced.diorama");
    settle();
    EXPECT_TRUE(showsRedAt(topPane, {-3.2, 0, -1.7}));
}

TEST_F(OffTheAxes, AReferenceImageIsInNoExportedModel) {
    answerWithFile(writePlan());
    run("add.referenceImage");
    ASSERT_EQ(referenceImagesIn(document().scene()).size(), 1U);

    answerWithFile(folder / "level.glb");
    run("file.exportLevel");
    const std::string model = must(readFile(folder / "level.glb"));
    EXPECT_THAT(model, testing::Not(testing::HasSubstr("\"plan\"")));
    EXPECT_THAT(model, testing::Not(testing::HasSubstr("referenceImage")));
}

TEST_F(OffTheAxes, AReferenceImageIsInNoPictureOfAPane) {
    dropPlanOn(topPane);
    PictureRequest request;
    request.source = PictureSource::Layout;
    request.size = {400, 300};
    const Frame frame = must(frameFor(request, window->panes()));
    for (const DrawList& list : frame.views) {
        EXPECT_THAT(list.scene.batches, testing::IsEmpty());
    }
}

} // namespace

} // namespace diorama
