#include "editor/ui/widgets/controls.h"
#include "engine/format/open_file.h"
#include "engine/merge/scene_merge.h"
#include "engine/query/regions.h"
#include "engine/scene/materials/image.h"
#include "tests/ui/window.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QListWidget>
#include <QMessageBox>
#include <QTest>
#include <QTimer>

namespace diorama {

namespace {

using Safety = Window;
using testing::HasSubstr;
using testing::IsEmpty;
namespace fs = std::filesystem;

void pressEnter(QWidget& dialog) {
    QTest::keyClick(dialog.focusWidget() ? dialog.focusWidget() : &dialog, Qt::Key_Return);
}

TEST_F(Safety, AfterACrashEnterRecoversTheUnsavedWork) {
    run("add.cone");
    const std::string work = sceneToText(document().scene());
    restart();
    whenAsked(pressEnter);
    EXPECT_TRUE(window->session().offerRecovery());
    EXPECT_EQ(sceneToText(document().scene()), work);
    EXPECT_EQ(document().file(), file);
    EXPECT_TRUE(window->isWindowModified());
    run("file.save");
    restart();
    EXPECT_FALSE(window->session().offerRecovery());
}

TEST_F(Safety, AJournalThatCannotBeWrittenShowsInTheStatusBar) {
    const QByteArray home = qgetenv("XDG_DATA_HOME");
    qputenv("XDG_DATA_HOME", file.c_str());
    restart();
    qputenv("XDG_DATA_HOME", home);
    EXPECT_TRUE(QTest::qWaitFor([&] { return !named("alarm").isEmpty(); }));
}

TEST_F(Safety, HistoryRestoresAnEarlierSaveAsOneUndoStep) {
    const std::string original = sceneToText(document().scene());
    run("add.cone");
    run("file.save");
    const std::string saved = sceneToText(document().scene());
    whenAsked([](QWidget& dialog) {
        auto* list = dialog.findChild<QListWidget*>();
        EXPECT_THAT(list->item(0)->text().toStdString(), HasSubstr("1 added"));
        list->setCurrentRow(1);
        pressEnter(dialog);
    });
    run("file.history");
    EXPECT_EQ(sceneToText(document().scene()), original);
    document().undo();
    EXPECT_EQ(sceneToText(document().scene()), saved);
}

TEST_F(Safety, AFileChangedByAnotherProgramIsReloadedOnRequestAndUndoBringsBackMine) {
    run("add.cone");
    const std::string mine = sceneToText(document().scene());
    whenAsked([](QWidget& dialog) {
        const auto& question = dynamic_cast<QMessageBox&>(dialog);
        for (QAbstractButton* button : question.buttons()) {
            if (question.buttonRole(button) == QMessageBox::AcceptRole) {
                button->click();
            }
        }
    });
    must(writeFileAtomically(file, SceneText{R"("z":{"type":"box"})"}.file()));
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().scene().spatialCount() == 1; }));
    EXPECT_FALSE(document().isModified());
    document().undo();
    EXPECT_EQ(sceneToText(document().scene()), mine);
}

TEST_F(Safety, ChangedTexturesAndModelsReloadByThemselves) {
    folder.writeImage("a.png", {0xffff0000});
    window->session().open(
        folder.write("t.diorama", SceneText{R"("a":{"type":"box","size":[2,2,2],"textures":[{"image":"i"}]})",
                                            R"("i":{"type":"image","file":"a.png"})"}
                                      .file()));
    showTextures();
    folder.writeImage("a.png", {0xff00ff00, 0xff00ff00});
    EXPECT_TRUE(QTest::qWaitFor([&] { return colorAt(frontPane, {0.4, 0.4, 1}) == QColor(Qt::green); }));
    EXPECT_FALSE(document().isModified());

    whenAsked([](QWidget& dialog) { static_cast<QDialog&>(dialog).accept(); });
    window->session().importWithOptions({folder.write("slab.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")});
    folder.write("slab.obj", "v 0 0 0\nv 1 0 0\nv 0 17 0\nf 1 2 3\n");
    EXPECT_TRUE(QTest::qWaitFor([&] { return vertexBox(*document().active()).max.y == 17; }));
}

TEST_F(Safety, MissingFilesAreRelinkedInOneGoAndPackGathersThem) {
    fs::create_directories(folder / "moved/art");
    fs::create_directories(folder / "packed");
    folder.writeImage("moved/art/A.PNG", {0xffff0000});
    folder.writeImage("moved/b.png", {0xff00ff00});
    document().reset(
        must(openFile(folder.write(
                 "t.diorama",
                 SceneText{"", R"("i":{"type":"image","file":"art/a.png"},"j":{"type":"image","file":"b.png"})"}
                     .file())))
            .scene);
    whenAsked([](QWidget& dialog) { QTimer::singleShot(0, &dialog, [&dialog] { pressEnter(dialog); }); });
    answerWithFile(folder / "moved");
    run("file.missing");
    EXPECT_THAT(missingFiles(document().scene()), IsEmpty());
    EXPECT_EQ(document().history().count(), 1);

    answerWithFile(folder / "packed/t.diorama");
    run("file.pack");
    fs::remove_all(folder / "moved");
    EXPECT_THAT(must(openFile(folder / "packed/t.diorama")).warnings, IsEmpty());
}

TEST_F(Safety, TheImportDialogSetsTheUnitAndListsWhatIsMissing) {
    whenAsked([&](QWidget& dialog) {
        EXPECT_THAT(dialog.findChild<QListWidget*>()->item(0)->text().toStdString(), HasSubstr("gone.mtl"));
        dialog.findChild<QComboBox*>()->setCurrentText("Centimetres");
        EXPECT_THAT(dialog.findChild<QLabel*>("importSize")->text().toStdString(), HasSubstr("3 m high"));
        pressEnter(dialog);
    });
    window->session().importWithOptions(
        {folder.write("a.obj", "mtllib gone.mtl\nv 0 0 0\nv 100 0 0\nv 0 300 0\nf 1 2 3\n")});
    EXPECT_NEAR(vertexBox(*document().active()).max.y, 3, 1e-9);
}

TEST_F(Safety, OneKeyExportsAgainAfterARestartAndStartsTheGame) {
    const Path target = folder / "$(my) level.glb";
    answerWithFile(target);
    run("file.exportLevel");
    restart();
    run("add.cone");
    application->preferences().gameCommand = "cp %f " + fromPath(folder / "played.glb");
    press(Qt::Key_F5);
    ASSERT_TRUE(
        QTest::qWaitFor([&] { return readFile(folder / "played.glb").value_or("") == must(readFile(target)); }));
    EXPECT_EQ(must(openFile(target)).scene.spatialCount(), 5U);
}

TEST_F(Safety, OpeningAMergeWithConflictsOffersBothVersions) {
    const auto version = [](int x) {
        return sceneOf(
            {fmt::format(R"("a":{0},"b":{0})", fmt::format(R"({{"type":"box","translation":[{},0,0]}})", x))});
    };
    window->session().open(
        folder.write("m.diorama", sceneToText(must(mergeScenes(version(0), version(1), version(2))).scene)));
    settle();
    EXPECT_EQ(document().active(), &object("a"));
    click(find("Take Theirs"));
    EXPECT_EQ(document().active(), &object("b"));
    QTest::keyClick(find("Conflicts"), Qt::Key_Z, Qt::ControlModifier);
    settle();
    EXPECT_EQ(object("a").local.translation.x, 1);
    click(find("Take Theirs"));
    click(find("Keep Ours"));
    EXPECT_EQ(object("a").local.translation.x, 2);
    EXPECT_EQ(object("b").local.translation.x, 1);
    EXPECT_EQ(document().scene().root().conflicts, nullptr);
}

} // namespace

} // namespace diorama
