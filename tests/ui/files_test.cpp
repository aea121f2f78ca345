#include "editor/ui/widgets/controls.h"
#include "tests/ui/window.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPointer>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QTest>

namespace diorama {

namespace {

using Files = Window;
using testing::HasSubstr;

std::function<void(QWidget&)> pressing(QMessageBox::StandardButton button) {
    return [button](QWidget& box) { dynamic_cast<QMessageBox&>(box).button(button)->click(); };
}

TEST_F(Files, EditSaveAndReopen) {
    EXPECT_EQ(QApplication::focusWidget(), &pane(0));
    select({"b"});
    press(Qt::Key_D, Qt::ControlModifier);
    EXPECT_TRUE(window->isWindowModified());
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_FALSE(window->isWindowModified());
    restart();
    EXPECT_EQ(document().scene().spatialCount(), 5U);
    EXPECT_EQ(FileSession::recentFiles().size(), 1);
}

TEST_F(Files, LinksUnderOtherNamesLeadToTheirFiles) {
    std::filesystem::create_directory(folder / "links");
    std::filesystem::create_symlink(file, folder / "links/current.diorama");
    std::filesystem::create_symlink(folder.writeImage("blue.png", {0xff0000ff}), folder / "links/wall.png");
    window->session().open(folder / "links/current.diorama");
    dropFile(&pane(frontPane), pixelOf(frontPane, object("b").world().translation()), folder / "links/wall.png");
    run("file.save");
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "links/current.diorama"));
    EXPECT_FALSE(std::filesystem::exists(folder / "current.diorama"));
    restart();
    ASSERT_NE(object("b").asGeometry()->surfaceOf(0), nullptr);
    EXPECT_EQ(object("b").asGeometry()->surfaceOf(0)->textures.size(), 1U);
    EXPECT_TRUE(missingFiles(document().scene()).empty());
}

TEST_F(Files, SavingTakesWhatIsStillBeingTyped) {
    select({"b"});
    for (const auto& [field, saved] : {std::pair("Position Z", "[6,1,77]"), {"Name", R"("name":"77")"}}) {
        find<QLineEdit>(field)->setFocus();
        find<QLineEdit>(field)->selectAll();
        QTest::keyClicks(find(field), "77");
        press(Qt::Key_S, Qt::ControlModifier);
        EXPECT_THAT(must(readFile(file)), HasSubstr(saved));
    }
}

TEST_F(Files, UnsavedWorkIsOnlyDroppedOnRequest) {
    run("add.box");
    whenAsked(pressing(QMessageBox::Cancel));
    EXPECT_FALSE(window->close());
    whenAsked(pressing(QMessageBox::Save));
    run("file.new");
    EXPECT_THAT(must(readFile(file)), HasSubstr(R"("name":"Box")"));

    run("add.cone");
    answerWithFile(folder / "take.2");
    run("file.save");
    EXPECT_THAT(must(readFile(folder / "take.2.diorama")), HasSubstr("Cone"));
}

TEST_F(Files, ABadFileOrAFailedSaveShowsADialogAndLosesNothing) {
    const std::string before = sceneToText(document().scene());
    window->session().open(folder.write("<i>cut.diorama", "{\"diorama\":"));
    auto* box = window->findChild<QMessageBox*>();
    EXPECT_THAT(box->text().toStdString(), HasSubstr("<i>cut.diorama"));
    EXPECT_EQ(box->textFormat(), Qt::PlainText);
    EXPECT_EQ(sceneToText(document().scene()), before);
    box->close();

    run("add.box");
    EXPECT_FALSE(window->session().saveTo(folder / "no folder/level.diorama"));
    EXPECT_TRUE(window->isWindowModified());
}

TEST_F(Files, ADroppedModelLandsUnderThePointerAsOneStep) {
    dropFile(&pane(1), pixelOf(1, {3, 0, 1}), folder.write("slab.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().active() != nullptr; }));
    EXPECT_EQ(document().active()->name, "slab");
    EXPECT_EQ(document().active()->world().translation(), Vec3(3, 0, 1));
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(Files, TheClipboardCarriesObjectsToAnotherScene) {
    select({"g"});
    press(Qt::Key_C, Qt::ControlModifier);
    run("file.new");
    press(Qt::Key_V, Qt::ControlModifier);
    ASSERT_NE(document().active(), nullptr);
    EXPECT_EQ(document().active()->asNode()->children().front()->name, "Crate");
}

TEST_F(Files, ALevelWithALatin1NameOpensSavesAndIsRemembered) {
    const Path latin1 = folder.write("caf\xE9.diorama", SceneText{R"("a":{"type":"box"})"}.file());
    window->session().open(latin1);
    EXPECT_EQ(window->session().title(), "café.diorama");

    select({"a"});
    run("edit.delete");
    run("file.save");
    EXPECT_THAT(must(readFile(latin1)), testing::Not(testing::HasSubstr("box")));
    EXPECT_EQ(toPath(FileSession::recentFiles().front()), latin1);
}

} // namespace

} // namespace diorama
