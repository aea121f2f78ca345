#include "editor/operations/storey_edits.h"
#include "tests/support/buildings.h"
#include "tests/ui/window.h"

#include <QToolButton>

namespace diorama {

namespace {

constexpr std::size_t topPane = 1;

class InsideInTheWindow : public Window {
protected:
    InsideInTheWindow() {
        window->session().open(folder.write("house.diorama", twoStoreyHouse().file()));
        EXPECT_TRUE(QTest::qWaitFor([this] { return storeysOf(document()).size() == 2; }));
        settle();
    }

    [[nodiscard]] std::string clickedAt(std::size_t index, const Vec3& place) const {
        select({});
        click(&pane(index), pixelOf(index, place));
        return document().active() ? document().active()->id.text() : "nothing";
    }
};

TEST_F(InsideInTheWindow, ALevelOpensWithItsRoomsShowingAndOneKeyPutsTheRoofBack) {
    EXPECT_EQ(clickedAt(topPane, {-2, 0, 2}), "loft");
    EXPECT_EQ(clickedAt(0, {-3, 3.25, 0}), "loft");
    EXPECT_EQ(clickedAt(frontPane, {-5, 1, 0}), "stairs");

    press(Qt::Key_U);
    EXPECT_EQ(clickedAt(topPane, {-2, 0, 2}), "roof");
    EXPECT_FALSE(document().isModified());
}

TEST_F(InsideInTheWindow, TheStripChoosesAStoreyAndItsDialogNamesIt) {
    click(find<QToolButton>("Storey 1"));
    EXPECT_EQ(clickedAt(topPane, {-2, 0, 2}), "hall");

    whenAsked([](QWidget& dialog) {
        QLineEdit* name = dialog.findChildren<QLineEdit*>().front();
        QTest::keyClicks(name, "R&D");
        QTest::keyClick(name, Qt::Key_Return);
    });
    run("storey.edit");
    settle();

    ASSERT_EQ(document().scene().root().storeys.size(), 2U);
    EXPECT_EQ(document().scene().root().storeys.back().name, "R&D");
    EXPECT_EQ(currentFloorOf(document()), 0);
    EXPECT_FALSE(named("R&D").isEmpty());
}

TEST_F(InsideInTheWindow, TheRoomsFollowAnEdit) {
    select({"loft"});
    run("edit.delete");
    settle();

    EXPECT_EQ(clickedAt(topPane, {-2, 0, 2}), "hall");
    EXPECT_LT(colorAt(topPane, {-2, 0, 2}).redF(), 0.75);
}

TEST_F(InsideInTheWindow, ASectionKeepsThePanesZoomAndCutsThroughTheDoors) {
    const QPoint before = pixelOf(topPane, {6, 0, 4});
    window->panes().setCurrent(*window->panes().panes().at(topPane));
    run("section.plane");
    settle();

    EXPECT_EQ(pixelOf(topPane, {6, 0, 4}), before);
    EXPECT_NEAR(pane(topPane).pane().section.position, 3.25 + 1.3, 1e-9);
}

TEST_F(InsideInTheWindow, PointingInOnePaneMarksTheSpotInTheOthers) {
    const auto* marker = pane(frontPane).findChild<QWidget*>("spotMarker");
    QTest::mouseMove(&pane(topPane), pixelOf(topPane, {-2, 0, 2}) + QPoint(9, 9));
    QTest::mouseMove(&pane(topPane), pixelOf(topPane, {-2, 0, 2}));

    const QPoint onLoftFloor = pixelOf(frontPane, {-2, 3.25, 2});
    EXPECT_TRUE(QTest::qWaitFor(
        [&] { return marker->isVisible() && (marker->geometry().center() - onLoftFloor).manhattanLength() <= 3; }));
}

TEST_F(InsideInTheWindow, ExportPlansWritesAPdfOfAllStoreys) {
    run("file.exportPlans");
    answerWithFile(folder / "plans.pdf");
    click(find<QWidget>("Export…"));

    ASSERT_TRUE(QTest::qWaitFor([this] { return exists(folder / "plans.pdf"); }, 30'000));
    EXPECT_THAT(must(readFile(folder / "plans.pdf")), testing::HasSubstr("/Count 2"));
}

} // namespace

} // namespace diorama
