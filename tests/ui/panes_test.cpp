#include "editor/ui/dialogs/shortcut_editor.h"
#include "tests/ui/window.h"

#include <QApplication>
#include <QDialog>
#include <QDockWidget>
#include <QImage>
#include <QKeySequence>
#include <QLineEdit>
#include <QTest>
#include <QTreeWidget>

namespace diorama {

namespace {

using Panes = Window;

TEST_F(Panes, DrawingAndPickingAgreeAtAnyScale) {
    showTextures();
    EXPECT_EQ(colorAt(frontPane, {0.9, -0.9, 1}), QColor(Qt::red));
    EXPECT_NE(colorAt(frontPane, {1.1, -0.9, 1}), QColor(Qt::red));
    click(&pane(frontPane), pixelOf(frontPane, {0.9, -0.9, 1}));
    EXPECT_EQ(document().active(), &object("a"));
    click(&pane(frontPane), pixelOf(frontPane, {1.1, -0.9, 1}));
    EXPECT_EQ(document().active(), nullptr);
    drag(&pane(frontPane), pixelOf(frontPane, {6, 1, 1}), pixelOf(frontPane, {4, 0, 1}));
    EXPECT_EQ(object("b").local.translation, Vec3(4, 0, 0));
}

TEST_F(Panes, PanesThatShowTheSameStayTheSameThroughAResize) {
    application->preferences().antialias = false;
    run("file.new");
    run("layout.stacked");
    pane(0).pane() = pane(frontPane).pane();
    pane(0).sync();
    for (const int width : {1100, 1300}) {
        window->resize(width, 768);
        for (const std::size_t index : {std::size_t{0}, frontPane}) {
            pane(index).setFixedHeight(200);
        }
        settle();
        const QImage first = pane(0).grabFramebuffer();
        EXPECT_TRUE(first == pane(frontPane).grabFramebuffer());
    }
}

TEST_F(Panes, OnlyWhatChangedIsDrawnAgain) {
    application->preferences().antialias = false;
    QTest::qWait(500);
    const auto counts = [&] { return std::pair(pane(0).drawCount(), pane(frontPane).drawCount()); };
    const auto before = counts();
    run("tool.rotate");
    QTest::qWait(100);
    EXPECT_EQ(counts(), before);
    run("display.wireframe");
    EXPECT_EQ(counts(), std::pair(before.first + 1, before.second));
}

TEST_F(Panes, UndoDeleteOrLostFocusEndADragCleanly) {
    run("add.cone");
    const auto beginDrag = [&] {
        pane(frontPane).setFocus();
        drag(&pane(frontPane), pixelOf(frontPane, {6.7, 0.3, 1}), pixelOf(frontPane, {4.7, 0.3, 1}), false);
        EXPECT_EQ(object("b").local.translation.x, 4);
    };
    beginDrag();
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(object("b").local.translation.x, 6);
    EXPECT_EQ(document().history().index(), 1) << "the undo only ends the drag";
    beginDrag();
    find("Filter")->setFocus();
    EXPECT_EQ(object("b").local.translation.x, 6);
    beginDrag();
    press(Qt::Key_Delete);
    EXPECT_EQ(document().scene().find(Id("b")), nullptr);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(object("b").local.translation.x, 6);
}

TEST_F(Panes, UndoAndRedoAreGreyUntilTheyHaveSomethingToDo) {
    const auto enabled = [&] {
        const ActionRegistry& actions = window->actionRegistry();
        return std::pair(actions["edit.undo"]->isEnabled(), actions["edit.redo"]->isEnabled());
    };
    EXPECT_EQ(enabled(), std::pair(false, false));
    pane(frontPane).setFocus();
    drag(&pane(frontPane), pixelOf(frontPane, {6.7, 0.3, 1}), pixelOf(frontPane, {4.7, 0.3, 1}), false);
    EXPECT_EQ(object("b").local.translation.x, 4);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(object("b").local.translation.x, 6) << "undo ends even the first drag";
    EXPECT_EQ(enabled(), std::pair(false, false));
    run("add.cone");
    EXPECT_EQ(enabled(), std::pair(true, false));
    document().undo();
    EXPECT_EQ(enabled(), std::pair(false, true));
}

TEST_F(Panes, ClosingAPanelGivesTheKeyboardBackToThePane) {
    run("scripting.console");
    ASSERT_EQ(window->focusWidget(), find("Script line"));
    run("scripting.console");
    EXPECT_EQ(window->focusWidget(), &window->panes().viewport());
}

TEST_F(Panes, LayoutCamerasAndDockedPanesComeBack) {
    press(Qt::Key_Space);
    EXPECT_FALSE(pane(1).isVisible());
    run("layout.sideBySide");
    press(Qt::Key_3, Qt::KeypadModifier);
    run("section.plane");
    run("layout.dock");
    const Pane before = pane(0).pane();
    EXPECT_EQ(before.camera.direction(), ViewDirection::Right);
    ASSERT_TRUE(window->close());
    restart();
    EXPECT_EQ(window->panes().paneLayout(), PaneLayout::SideBySide);
    EXPECT_EQ(window->panes().panes().size(), 5U);
    EXPECT_EQ(pane(0).pane().camera, before.camera);
    EXPECT_EQ(pane(0).pane().section, before.section);
}

TEST_F(Panes, FloatingAndRedockingLoseNothing) {
    showTextures();
    QDockWidget* dock = window->panes().addDockedPane(pane(frontPane).pane());
    for (const bool floating : {true, false}) {
        dock->setFloating(floating);
        QTest::qWait(100);
        EXPECT_EQ(colorAt(4, {0.25, -0.25, 1}), QColor(Qt::red));
    }
    dock->close();
    settle();
    EXPECT_EQ(window->panes().panes().size(), 4U);
}

TEST_F(Panes, LinkedPanesFollowAndBookmarksReturn) {
    click(&pane(frontPane), {60, 60});
    const FreeCamera marked = pane(frontPane).pane().camera;
    whenAsked([](QWidget& dialog) { dynamic_cast<QDialog&>(dialog).accept(); });
    run("view.addBookmark");
    run("view.link");
    select({"b"});
    run("view.frame");
    EXPECT_EQ(pane(1).pane().camera.target, Vec3(6, 1, 0));
    EXPECT_NE(pane(0).pane().camera.target, Vec3(6, 1, 0));
    run("view.nextBookmark");
    EXPECT_EQ(pane(frontPane).pane().camera, marked);
}

TEST_F(Panes, ThePaletteRunsActionsAndFindsObjects) {
    for (const char* text : {"add sphere", "crat"}) {
        press(Qt::Key_P, Qt::ControlModifier | Qt::ShiftModifier);
        enter(QApplication::activePopupWidget()->findChild<QLineEdit*>(), text);
    }
    EXPECT_EQ(document().history().undoText(), "Add Sphere");
    EXPECT_EQ(document().active(), &object("a"));
}

TEST_F(Panes, NoPresetHasAConflictAndTheEditorShowsOne) {
    ActionRegistry& actions = window->actionRegistry();
    for (const Keymap keymap : {Keymap::TrenchBroom, Keymap::Godot, Keymap::Blender}) {
        actions.setKeymap(keymap);
        for (const ActionRegistry::Entry& entry : actions.entries()) {
            EXPECT_TRUE(actions.conflictsOf(entry).empty()) << entry.spec.id.toStdString();
        }
    }
    select({"b"});
    for (const Qt::Key key : {Qt::Key_S, Qt::Key_Z, Qt::Key_3, Qt::Key_Return}) {
        press(key);
    }
    EXPECT_EQ(object("b").local.scale, Vec3(1, 1, 3));

    actions.setShortcuts("add.box", {QKeySequence("G")});
    const ShortcutEditor editor(window.get(), actions);
    EXPECT_EQ(editor.findChild<QTreeWidget*>()->findItems("Box", Qt::MatchExactly).value(0)->text(3),
              "Move with the Pointer");
    EXPECT_EQ(editor.findChild<QTreeWidget*>()->findItems("Undo", Qt::MatchExactly).size(), 1);
}

TEST_F(Panes, AnArrayShowsWhileItsDialogIsOpenAndIsOneStep) {
    select({"b"});
    whenAsked([this](QWidget& dialog) {
        EXPECT_EQ(document().scene().spatialCount(), 6U);
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
    });
    run("arrange.linearArray");
    EXPECT_EQ(document().active()->local.translation, Vec3(10, 1, 0));
    EXPECT_EQ(document().history().count(), 1);
}

} // namespace

} // namespace diorama
