#include "editor/ui/drops/drops.h"
#include "editor/viewport/appearance.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/room.h"
#include "tests/ui/window.h"

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace diorama {

namespace {

/// A room with another on top of it, and a block that sticks through its front wall.
class RoomPanels : public Window {
protected:
    RoomPanels() {
        document().reset(
            sceneOf({R"("hall":{"type":"room","name":"Hall","outline":[[0,0],[4.25,0],[4.25,2.25],[0,2.25]]},
                "loft":{"type":"room","translation":[0,3.25,0],"outline":[[0,0],[4.25,0],[4.25,2.25],[0,2.25]]},
                "plug":{"type":"block","translation":[1,0.5,2.25]})",
                     R"("paint":{"type":"surface","name":"Paint"})"}));
        settle();
    }

    [[nodiscard]] const Room& hall() const { return objectIn<Room>(document().scene(), "hall"); }

    [[nodiscard]] bool shows(const QString& text) const {
        return std::ranges::any_of(window->findChildren<QLabel*>(), [&](const QLabel* label) {
            return label->isVisible() && label->text().contains(text);
        });
    }

    void chooseSurface(const QString& row, const QString& surface) const {
        for (const QToolButton* button : window->findChildren<QToolButton*>()) {
            if (button->isVisible() && button->accessibleDescription() == row) {
                QMenu* menu = button->menu();
                emit menu->aboutToShow();
                const QList<QAction*> actions = menu->actions();
                (*std::ranges::find(actions, surface, &QAction::text))->trigger();
                return;
            }
        }
        FAIL() << "there is no such row";
    }
};

TEST_F(RoomPanels, ATypedHeightRaisesTheRoomAbove) {
    select({"hall"});
    EXPECT_TRUE(shows("8 m²"));
    enter(find<QLineEdit>("Height"), "4");
    EXPECT_EQ(object("loft").local.translation.y, 4.25);
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(RoomPanels, AWallThatLeavesNoRoomIsRefused) {
    QString reason;
    const QObject listener;
    QObject::connect(&document(), &Document::refused, &listener, [&](const QString& text) { reason = text; });
    select({"hall"});
    enter(find<QLineEdit>("Wall"), "3");
    EXPECT_EQ(hall().wall, 0.25);
    EXPECT_THAT(reason.toStdString(), testing::HasSubstr("Hall"));
}

TEST_F(RoomPanels, ABlockKeepsStandingWhenItsHeightIsTyped) {
    select({"plug"});
    enter(find<QLineEdit>("Size Y"), "2");
    EXPECT_EQ(object("plug").worldBound().box().min.y, 0);
}

TEST_F(RoomPanels, ABadOutlineIsExplained) {
    select({"hall"});
    EXPECT_FALSE(shows("is not drawn"));
    document().apply(Operation{"Cross", commandOf(SetValue{Id("hall"), "outline/0/0", 9})});
    document().apply(Operation{"Cross", commandOf(SetValue{Id("hall"), "outline/0/1", 1})});
    settle();
    EXPECT_TRUE(shows("“Hall” is not drawn"));
}

TEST_F(RoomPanels, TheFloorAndASelectedWallEachHaveARow) {
    document().select(Selection({}, {{Id("hall"), {ElementKind::Face, 1, outlineElement::upright}}}));
    settle();
    chooseSurface("Floor", "Paint");
    chooseSurface("Outside", "Paint");

    EXPECT_NE(hall().shell().surfaceOf(Shell::floorPart), nullptr);
    EXPECT_NE(hall().shell().surfaceOf(Shell::outsidePartOf(1)), nullptr);
    EXPECT_EQ(hall().shell().surfaceOf(Shell::insidePartOf(1)), nullptr);
}

TEST_F(RoomPanels, TheCutsSwitchMakesAHoleAndLeavesOutWhatNoLongerApplies) {
    select({"plug"});
    EXPECT_FALSE(shows("Also cuts"));
    EXPECT_TRUE(shows("Lock"));

    click(find<QCheckBox>("Cuts"), {6, 8});
    settle();
    EXPECT_EQ(iconNameOf(object("plug")), "cutter");
    EXPECT_TRUE(shows("Also cuts"));
    EXPECT_FALSE(shows("Lock"));
    EXPECT_NEAR(document().picker().cast(document().scene(), {{1, 0.5, 9}, {0, 0, -1}})->point.z, 0.125, 1e-5);
}

TEST_F(RoomPanels, ADroppedSurfaceGoesOnTheSideOfTheWallThatItHits) {
    run("inside.toggle");
    select({"hall"});
    run("view.frameEverywhere");
    const std::unique_ptr<QMimeData> data(surfaceMimeData(Id("paint")));
    drop(&pane(frontPane), pixelOf(frontPane, {3, 2, 2.375}), *data);
    EXPECT_NE(hall().shell().surfaceOf(Shell::outsidePartOf(2)), nullptr);
    EXPECT_EQ(hall().shell().surfaceOf(Shell::insidePartOf(2)), nullptr);
}

TEST_F(RoomPanels, ADroppedImageBecomesASurfaceOfTheWall) {
    run("inside.toggle");
    select({"hall"});
    run("view.frameEverywhere");
    dropFile(&pane(frontPane), pixelOf(frontPane, {3, 2, 2.375}), folder.writeImage("bricks.png", {0xffff0000}));
    const Surface* surface = hall().shell().surfaceOf(Shell::outsidePartOf(2));
    ASSERT_NE(surface, nullptr);
    EXPECT_EQ(surface->name, "bricks");
    EXPECT_EQ(surface->textures.size(), 1U);
}

TEST_F(RoomPanels, TheAddMenuHasARoomAndACutter) {
    run("add.room");
    EXPECT_EQ(document().active()->worldBound().box().size(), Vec3(6.25, 3.5, 6.25));
    run("add.cutter");
    EXPECT_EQ(iconNameOf(*document().active()), "cutter");
}

} // namespace

} // namespace diorama
