#include "editor/operations/custom_properties.h"
#include "editor/ui/drops/drops.h"
#include "engine/format/open_file.h"
#include "engine/scene/links.h"
#include "tests/ui/window.h"

#include <QListView>
#include <QTest>
#include <QTreeWidget>

namespace diorama {

namespace {

using Level = Window;

TEST_F(Level, ALayerHidesAndLocksItsObjects) {
    showTextures();
    window->findChild<QDockWidget*>("layers")->raise();
    select({"g"});
    click(find("New layer"));
    click(find("Move the selection to the current layer"));
    select({});
    click(find("Show or hide the layer"));
    EXPECT_NE(colorAt(frontPane, {0.3, 0.3, 1}), QColor(Qt::red));
    click(find("Show or hide the layer"));
    EXPECT_EQ(colorAt(frontPane, {0.3, 0.3, 1}), QColor(Qt::red));
    click(find("Lock the layer"));
    EXPECT_TRUE(object("a").isLocked());
}

TEST_F(Level, AnAssetIsFoundPreviewedAndDroppedAsAReference) {
    folder.write("pillar.diorama", SceneText{R"("p":{"type":"box","size":[1,3,1]})"}.file());
    window->findChild<QDockWidget*>("assets")->raise();
    ASSERT_TRUE(QTest::qWaitFor([&] { return !named("Assets", "assets").isEmpty(); }));
    auto* assets = find<QListView>("Assets");
    const QModelIndex first = assets->model()->index(0, 0);
    ASSERT_TRUE(QTest::qWaitFor([&] { return first.data(Qt::DecorationRole).value<QPixmap>().width() == 128; }));
    click(assets->viewport(), assets->visualRect(first).center());
    drop(&pane(1), pixelOf(1, {6, 2, 0}), *std::unique_ptr<QMimeData>(assets->model()->mimeData({first})));
    ASSERT_TRUE(document().active() && document().active()->asPrefab());
    EXPECT_EQ(document().active()->worldBound().box(), (Box{{5.5, 2, -0.5}, {6.5, 5, 0.5}}));

    folder.write("pillar.diorama", SceneText{R"("p":{"type":"box","size":[2,3,2]})"}.file());
    EXPECT_TRUE(QTest::qWaitFor([&] { return document().active()->worldBound().box().min.x == 5; }));
    select({"a"});
    run("prefab.replace");
    EXPECT_EQ(object("a").name, "pillar");
}

TEST_F(Level, WhatIsAddedWhileFacingAWallStandsOnTheFloorBeforeIt) {
    run("file.new");
    run("tool.room");
    drag(&pane(1), pixelOf(1, {-3, 0, -2}), pixelOf(1, {3, 0, 2}));
    Pane& front = pane(frontPane).pane();
    front.camera.target = {1, 2, 0};
    front.section = {.kind = SectionKind::Plane, .axis = 2, .position = 1.5};
    window->panes().setCurrent(*window->panes().panes().at(frontPane));
    run("add.playerStart");
    // The wall's inner face is at -1.75, and the grid's step is 0.5.
    EXPECT_THAT(document().active()->world().translation(), isNear(Vec3(1, 0, -0.75), 0.2501));
    EXPECT_EQ(document().active()->world().translation().y, 0);
}

TEST_F(Level, AnEntityClassComesWithItsPanel) {
    folder.write(
        "diorama-project.json",
        R"({"classes":[{"name":"Door","properties":[{"name":"speed","type":"number","default":2},{"name":"key","choices":["red","blue"]},{"name":"lever","type":"link"}]}]})");
    window->session().open(file);
    const auto entries = window->findChildren<QAction*>();
    (*std::ranges::find(entries, "Door", &QAction::text))->trigger();
    settle();
    enter(find<QLineEdit>("speed"), "5");
    choose(find<QComboBox>("key"), "blue");
    click(find<QToolButton>("lever"));
    click(QApplication::activePopupWidget()->findChild<QAbstractScrollArea*>()->viewport(), {80, 30});
    EXPECT_EQ(customPropertiesOf(*document().active()),
              (Record{{"class", "Door"}, {"speed", 5}, {"key", "blue"}, {"lever", linkTo(Id("g"))}}));
}

TEST_F(Level, AProblemShowsUpLeadsToItsObjectAndIsFixed) {
    run("window.problems");
    select({"b"});
    run("edit.duplicate");
    select({});
    auto* list = find<QTreeWidget>("Problems");
    ASSERT_TRUE(QTest::qWaitFor([&] { return list->topLevelItemCount() == 1; }));
    click(list->viewport(), list->visualItemRect(list->topLevelItem(0)).center());
    EXPECT_EQ(document().selection().ids().size(), 2U);
    click(find("Delete", "problems"));
    EXPECT_TRUE(QTest::qWaitFor([&] { return list->topLevelItemCount() == 0; }));
}

TEST_F(Level, OverridesThatLostTheirPartAreReattachedFromTheProblemsPanel) {
    folder.write("chest.diorama", SceneText{R"("body":{"type":"sphere","name":"Body"},
                                               "cover":{"type":"box","name":"Cover","translation":[0,1,0]})"}
                                      .file());
    const SceneText level{R"("chest":{"type":"prefab","file":"chest.diorama",
                                      "overrides":{"lid":{"translation":[0,3,0]}}})"};
    document().reset(must(openFile(folder.write("vault.diorama", level.file()))).scene);
    run("window.problems");
    auto* list = find<QTreeWidget>("Problems");
    ASSERT_TRUE(QTest::qWaitFor([&] { return list->topLevelItemCount() == 1; }));
    click(list->viewport(), list->visualItemRect(list->topLevelItem(0)).center());

    whenAsked([](QWidget& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
    click(find("Reattach…", "problems"));

    EXPECT_TRUE(QTest::qWaitFor([&] { return list->topLevelItemCount() == 0; }));
    EXPECT_EQ(document().active()->name, "Cover");
    EXPECT_EQ(document().active()->local.translation, Vec3(0, 3, 0));
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(Level, WalkingStartsAtTheMarkerAndStopsAtAWall) {
    document().reset(sceneOf(
        {R"("f":{"type":"block","size":[9,1,9],"translation":[0,-0.5,0]},"w":{"type":"block","size":[9,4,1],"translation":[0,2,-2]},"s":{"type":"marker","role":"playerStart"})"}));
    run("player.reach");
    EXPECT_TRUE(
        QTest::qWaitFor([&] { return colorAt(1, {2.2, 0, 2.2}).green() > colorAt(1, {2.2, 0, 2.2}).red() + 30; }));
    run("player.walk");
    QTest::keyPress(&pane(0), Qt::Key_W);
    EXPECT_TRUE(QTest::qWaitFor([&] { return std::abs(pane(0).pane().camera.eye().z + 1.2) < 0.01; }));
    EXPECT_NEAR(pane(0).pane().camera.eye().y, 0.92 * 1.8, 1e-3);
    QTest::keyClick(&pane(0), Qt::Key_Escape);
    EXPECT_FALSE(document().isModified());
}

} // namespace

} // namespace diorama
