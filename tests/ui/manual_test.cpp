#include "editor/operations/creation.h"
#include "editor/operations/storey_edits.h"
#include "editor/operations/texturing/textured_face.h"
#include "editor/ui/help/welcome.h"
#include "editor/ui/widgets/controls.h"
#include "engine/format/open_file.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/room.h"
#include "engine/math/rotation.h"
#include "engine/merge/scene_merge.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/buildings.h"
#include "tests/ui/window.h"

#include <QCheckBox>
#include <QDialog>
#include <QListWidget>
#include <QPainter>
#include <QPlainTextEdit>
#include <QTextBrowser>

// These follow the manual. Under ./dev docs, they also write its pictures and generated pages.

namespace diorama {

namespace {

class Manual : public Window {
protected:
    static bool isRemaking() { return qEnvironmentVariableIsSet("DIORAMA_REMAKE_DOCS"); }

    void photograph(std::string_view name) const {
        if (isRemaking()) {
            // Long enough for the panes to refine, and for messages to go.
            QTest::qWait(6000);
            EXPECT_TRUE(window->grab().save(fromPath(sourcePath("docs/pictures") / name), nullptr, 0));
        }
    }
    static void photograph(QWidget& dialog, std::string_view name) {
        if (isRemaking()) {
            QTest::qWait(500);
            EXPECT_TRUE(dialog.grab().save(fromPath(sourcePath("docs/pictures") / name), nullptr, 0));
        }
    }
    void runIn(std::size_t index, const QString& action) const {
        window->panes().setCurrent(*window->panes().panes().at(index));
        run(action);
    }
    [[nodiscard]] bool isBlocked(const Vec3& from, const Vec3& direction) const {
        const std::optional<Hit> hit = document().picker().cast(document().scene(), {from, direction});
        return hit && hit->distance < 2;
    }
};

TEST_F(Manual, AHouseShowsItsRoomsInEveryPaneAndThenOneStorey) {
    window->session().open(folder.write("house.diorama", twoStoreyHouse().file()));
    ASSERT_TRUE(QTest::qWaitFor([this] { return storeysOf(document()).size() == 2; }));
    photograph("inside.png");

    run("storey.down");
    EXPECT_EQ(currentFloorOf(document()), 3.25);
    photograph("storey.png");

    run("file.exportPlans");
    photograph(*find<QWidget>("Export…")->window(), "plans.png");
}

TEST_F(Manual, AWallIsTexturedFromTheProjectsImagesAndAlignedInTheUvPane) {
    for (const auto& [name, color] :
         {std::pair("bricks", QColor(168, 84, 60)), {"stone", {130, 134, 140}}, {"sandstone", {205, 178, 120}}}) {
        QImage image(64, 64, QImage::Format_RGB32);
        for (int i = 0; i < 64 * 64; ++i) {
            const int row = i / 64 / 8;
            const int along = i % 64 + row % 2 * 8;
            const bool isJoint = i / 64 % 8 == 0 || along % 16 == 0;
            image.setPixelColor(i % 64, i / 64,
                                color.darker(isJoint ? 190 : 100 + (along / 16 % 4 * 7 + row * 11) % 24));
        }
        ASSERT_TRUE(image.save(fromPath(folder / fmt::format("{}.png", name))));
    }
    window->session().open(folder.write(
        "hut.diorama", SceneText{R"("hut":{"type":"room","outline":[[-3,-2],[3,-2],[3,2],[-3,2]]})", "",
                                 R"("ambient":[0.8,0.8,0.8],"background":[0.42,0.52,0.64,1],"occlusion":true)"}
                           .file()));
    const auto* list = find<QListView>("Surfaces");
    ASSERT_TRUE(QTest::qWaitFor([&] { return list->model()->rowCount() == 3 + 4 && document().cutaways(); }));
    const auto clickImage = [&](int row) {
        click(list->viewport(), list->visualRect(list->model()->index(row, 0)).center());
    };
    const auto& shell = *object("hut").drawn();

    run("tool.paint");
    clickImage(2);
    click(&pane(1), pixelOf(1, {1, 0, 1}));
    EXPECT_EQ(shell.surfaceOf(Shell::floorPart)->name, "stone");
    click(&pane(frontPane), pixelOf(frontPane, {1, 1, 0}), Qt::ShiftModifier);
    clickImage(0);
    EXPECT_EQ(shell.surfaceOf(Shell::insidePartOf(0))->name, "bricks");

    QWidget* uvPane = find("UV pane");
    drag(uvPane, uvPane->rect().center(), uvPane->rect().center() + QPoint(20, 0));
    const Vec2 offset = selectedTexturedFaces(document()).at(0).alignment.offset;
    EXPECT_GT(offset.x, 0.1);
    EXPECT_NEAR(std::remainder(selectedTexturedFaces(document()).at(0).mapping().uvBox().min.x * 64, 1.0), 0, 1e-4);
    photograph("texturing.png");
}

TEST_F(Manual, ADoubleClickSelectsTheTopsOfWallsThatTouch) {
    run("file.new");
    for (const Box& wall :
         {Box{{-3, 0, -2.5}, {3, 2, -1.5}}, {{-3, 0, -1.5}, {-2, 2, 2.5}}, {{2, 0, -1.5}, {3, 2, 2.5}}}) {
        auto block = makeObject<Block>("Wall");
        block->size = wall.size();
        block->local.translation = wall.centre();
        document().apply(Operation{"Add", commandOf(additionOf(document(), std::move(block)))});
    }
    runIn(0, "view.frameScene");
    QTest::qWait(400);
    run("tool.face");

    click(&pane(0), pixelOf(0, {1, 2, -2}));
    click(&pane(0), pixelOf(0, {1, 2, -2}));

    EXPECT_EQ(document().selection().elements().size(), 3U);
    photograph("faces.png");
}

TEST_F(Manual, TheTutorialBuildsALevelThatOpensInAGame) {
    run("file.new");
    run("tool.room");
    drag(&pane(1), pixelOf(1, {-4, 0, -3}), pixelOf(1, {4, 0, 3}));
    runIn(0, "view.frameScene");
    runIn(1, "view.frameScene");
    QTest::qWait(400);
    run("tool.opening");
    click(&pane(1), pixelOf(1, {0.5, 1, 3}));
    click(&pane(0), pixelOf(0, {-3.875, 1.5, 0}), Qt::ShiftModifier);
    EXPECT_FALSE(isBlocked({0.5, 0.5, 4}, {0, 0, -1}));
    EXPECT_FALSE(isBlocked({-5, 1.5, 0}, {1, 0, 0}));
    EXPECT_TRUE(isBlocked({-5, 0.5, 0}, {1, 0, 0}));
    photograph("tutorial-room.png");

    auto* surfaces = window->findChild<QDockWidget*>("surfaces")->findChild<QListView*>();
    click(surfaces->viewport(), surfaces->visualRect(surfaces->model()->index(0, 0)).center());
    run("tool.draw");
    drag(&pane(0), pixelOf(0, {-2.5, 0, -1.5}), pixelOf(0, {-1, 0, -0.5}));
    EXPECT_EQ(document().active()->worldBound().box(), (Box{{-2.5, 0, -1.5}, {-1, 1, -0.5}}));
    run("tool.move");
    runIn(1, "add.pointLight");
    const Id lamp = document().active()->id;
    click(find<QAbstractButton>("Colour"));
    enter(find<QLineEdit>("Colour code"), "ffc890");
    if (QWidget* picker = QApplication::activePopupWidget()) {
        picker->close();
    }
    for (const Light* light : document().scene().lights()) {
        document().select(Selection({light->id}));
        settle();
        find<QCheckBox>("Shadows")->click();
        EXPECT_TRUE(light->shadows);
    }
    document().select(Selection({lamp}));
    photograph("tutorial-light.png");

    runIn(1, "add.playerStart");
    run("player.reach");
    EXPECT_TRUE(
        QTest::qWaitFor([&] { return colorAt(1, {2.2, 0, 1.2}).green() > colorAt(1, {2.2, 0, 1.2}).red() + 30; }));
    photograph("tutorial-reach.png");
    answerWithFile(folder / "first.diorama");
    run("file.save");
    answerWithFile(folder / "first.glb");
    run("file.exportLevel");
    EXPECT_EQ(must(openFile(folder / "first.glb")).scene.root().worldBound().box(),
              (Box{{-4.125, -0.25, -3.125}, {4.125, 3.25, 3.125}}));
}

TEST_F(Manual, AHallATowerAndACorridorJoin) {
    run("file.new");
    pane(1).pane().camera.distance *= 26 / pane(1).pane().camera.height();
    const auto clickFromAbove = [&](double x, double z) { click(&pane(1), pixelOf(1, {x, 0, z})); };

    run("outlineShape.outline");
    for (const Vec2 corner :
         {Vec2(-10, 0), Vec2(0, 0), Vec2(0, 5), Vec2(-5, 5), Vec2(-5, 10), Vec2(-10, 10), Vec2(-10, 0)}) {
        clickFromAbove(corner.x, corner.y);
    }
    const Id hall = document().active()->id;
    run("outlineShape.round");
    drag(&pane(1), pixelOf(1, {7, 0, -5}), pixelOf(1, {10, 0, -5}));
    run("blockout.roof");
    run("outlineShape.corridor");
    drag(&pane(1), pixelOf(1, {0, 0, 2}), pixelOf(1, {5, 0, -3}));
    run("tool.opening");
    clickFromAbove(-7.5, 10);
    click(&pane(1), pixelOf(1, {-2.5, 0, 5}), Qt::ShiftModifier);

    EXPECT_FALSE(isBlocked({-1, 1, 3}, normalize(Vec3(1, 0, -1))));
    EXPECT_FALSE(isBlocked({4, 1, -2}, normalize(Vec3(1, 0, -1))));
    EXPECT_FALSE(isBlocked({-7.5, 1, 9}, {0, 0, 1}));
    EXPECT_TRUE(isBlocked({-2.5, 0.5, 4}, {0, 0, 1}));

    run("tool.select");
    document().select(Selection({hall}));
    window->panes().setPaneLayout(PaneLayout::SideBySide);
    settle();
    runIn(0, "view.frameScene");
    runIn(1, "view.frameScene");
    photograph("rooms.png");
}

TEST_F(Manual, TheWelcomeOpensTheSampleAndGetsOutOfTheWay) {
    showWelcome(&window->panes(), window->actionRegistry(), document(), window->session());
    EXPECT_EQ(named("level.diorama", "welcome").size(), 1);
    click(&pane(0), {20, 20});
    EXPECT_THAT(named("welcome"), testing::IsEmpty());

    showWelcome(&window->panes(), window->actionRegistry(), document(), window->session());
    click(find("Sample level"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().file().filename() == "courtyard.diorama"; }));
    EXPECT_THAT(named("welcome"), testing::IsEmpty());
    if (isRemaking()) {
        window->panes().setPaneLayout(PaneLayout::Three);
        settle();
        window->panes().resetViews();
        runIn(0, "view.camera");
        document().select(Selection({Id("1a350d75985d")}));
        photograph("editor.png");
    }
}

TEST_F(Manual, TheWorkPlaneSquaresThePanesToATurnedRoom) {
    QImage plan(1000, 800, QImage::Format_RGB32);
    plan.fill(Qt::white);
    QPainter pen(&plan);
    pen.setRenderHint(QPainter::Antialiasing);
    pen.setPen(QPen(Qt::black, 8));
    pen.translate(500, 400);
    pen.rotate(-30);
    pen.drawRects(QList<QRect>{{-350, -150, 400, 300}, {50, -100, 300, 200}});
    pen.end();
    ASSERT_TRUE(plan.save(fromPath(folder / "plan.png")));

    run("file.new");
    dropFile(&pane(1), pixelOf(1, Vec3(0)), folder / "plan.png");
    auto hall = makeObject<Room>("Hall");
    hall->outline = {{-3.5, -1.5}, {0.5, -1.5}, {0.5, 1.5}, {-3.5, 1.5}};
    hall->local.rotation = rotationAbout({0, 1, 0}, 30);
    document().apply(addObject(document(), std::move(hall), Vec3(0)));

    run("workPlane.fromObject");
    EXPECT_THAT(pane(1).paneContext().view().right(), isNear(document().active()->world().linear()[0], 1e-9));
    for (std::size_t index = 0; index < PaneArea::centralCount; ++index) {
        runIn(index, "view.frameScene");
    }
    photograph("work-plane.png");
}

TEST_F(Manual, ABadRecordIsKeptForMending) {
    whenAsked([](QWidget& dialog) { dynamic_cast<QDialog&>(dialog).accept(); });
    window->session().open(folder.write("hall.diorama", R"({
"diorama": 1,
"nodes": {
"1f6b83d09c2e": {"type":"block","name":"Floor","size":[8,0.2,8]},
"a03e6f91b7c5": {"type":"block","name":"Stairs","form":"stairs","steps":0}
}
})"));

    whenAsked([](QWidget& dialog) {
        EXPECT_TRUE(dialog.findChild<QPlainTextEdit*>()->toPlainText().contains(R"("steps":0)"));
        photograph(dialog, "bad-records.png");
        dialog.close();
    });
    run("file.badRecords");
}

TEST_F(Manual, AMergeListsWhatItCouldNotDecide) {
    const auto version = [](const std::string& camera, const std::string& rest) {
        return sceneOf({fmt::format(R"("a03e6f91b7c5":{{"type":"camera","name":"Main",{}}},{})", camera, rest)});
    };
    const std::string lever = R"("1f6b83d09c2e":{"type":"marker","name":"Lever")";
    const std::string gate = R"(,"9be2f04c61d8":{"type":"block","name":"Gate"})";
    const MergedScene merged =
        must(mergeScenes(version(R"("far":100)", lever + "}" + gate), version(R"("near":50,"far":100)", lever + "}"),
                         version(R"("far":20)", lever + R"(,"properties":{"opens":{"link":"9be2f04c61d8"}}})" + gate)));
    window->session().open(folder.write("hall.diorama", sceneToText(merged.scene)));
    settle();

    auto* conflicts = find<QListWidget>("Conflicts");
    EXPECT_EQ(conflicts->count(), 2);
    photograph(*conflicts->window(), "merge-conflicts.png");
}

TEST_F(Manual, F1OpensEveryPage) {
    press(Qt::Key_F1);
    auto* contents = find<QListWidget>("Contents");
    const auto pages = std::ranges::count_if(std::filesystem::directory_iterator(sourcePath("docs")),
                                             [](const Path& page) { return page.extension() == ".md"; });
    ASSERT_EQ(contents->count(), pages + 1);
    for (int row = 0; row < contents->count(); ++row) {
        contents->setCurrentRow(row);
        EXPECT_GT(find<QTextBrowser>("Manual page")->toPlainText().size(), 500) << row;
    }
}

TEST_F(Manual, TheShortcutsPageIsCurrent) {
    QString page = "# Shortcuts\n\nThose of the default preset. Edit › Keyboard Shortcuts changes them, and has "
                   "Blender and TrenchBroom presets.\n\n| Menu | Command | Keys |\n|---|---|---|\n";
    for (const ActionRegistry::Entry& entry : window->actionRegistry().entries()) {
        if (!entry.spec.shortcuts.isEmpty()) {
            page += QString("| %1 | %2 | `%3` |\n")
                        .arg(entry.menu, QString(entry.spec.text).remove('&').remove(u'…'),
                             QString(entry.spec.shortcuts).replace("; ", "`, `"));
        }
    }
    if (isRemaking()) {
        must(writeFileAtomically(sourcePath("docs/shortcuts.md"), page.toStdString()));
    }
    EXPECT_EQ(must(readFile(sourcePath("docs/shortcuts.md"))), page.toStdString()) << "./dev docs remakes it";
}

} // namespace

} // namespace diorama
