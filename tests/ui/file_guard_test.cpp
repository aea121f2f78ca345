#include "editor/operations/prefab_edits.h"
#include "editor/plugins/plugin_host.h"
#include "editor/ui/widgets/controls.h"
#include "engine/format/bad_record.h"
#include "engine/format/open_file.h"
#include "tests/ui/window.h"

#include <QAbstractButton>
#include <QDialog>
#include <QFileDialog>
#include <QListWidget>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QPushButton>

#include <fstream>

namespace diorama {

namespace {

using testing::HasSubstr;

/// A level with one prefab, and a teammate who changes files behind the editor's back.
class Teammate : public Window {
protected:
    Teammate() {
        file = folder.write("yard.diorama", SceneText{R"("p":{"type":"prefab","file":"crate.diorama"})"}.file());
        window->session().open(file);
    }

    static void clickButton(QWidget& dialog, const QString& text) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
            if (button->text().remove('&') == text) {
                button->click();
                return;
            }
        }
        ADD_FAILURE() << "no button reads " << text.toStdString();
        dialog.close();
    }

    void answer(const QString& text) {
        whenAsked([text](QWidget& dialog) { clickButton(dialog, text); });
    }

    void editCrateInPlace() {
        select({"p"});
        run("prefab.edit");
        run("add.cone");
    }

    [[nodiscard]] std::vector<std::string> historyOf(const Path& path) const {
        std::vector<std::string> texts;
        for (const SaveHistory::Version& version : window->session().history().versionsOf(path)) {
            texts.push_back(must(version.text()));
        }
        return texts;
    }

    void expectReplacedAndKept(const Path& path) const {
        EXPECT_NE(must(readFile(path)), theirs);
        EXPECT_THAT(historyOf(path), testing::Contains(theirs));
    }

    const std::string theirs = SceneText{R"("lid":{"type":"box","name":"Theirs"})"}.file();
    const std::string badLevel = SceneText{R"("a":{"type":"block","steps":0},"b":{"type":"block"})"}.file();
    Path crate = folder.write("crate.diorama", SceneText{R"("lid":{"type":"box","name":"Lid"})"}.file());
};

TEST_F(Teammate, SavingOverAChangeAsksAndKeepsIt) {
    folder.write("yard.diorama", theirs);
    answer("Replace");
    EXPECT_TRUE(window->session().save());
    expectReplacedAndKept(file);
}

TEST_F(Teammate, CancellingLeavesTheirFileAndMyWork) {
    run("add.cone");
    folder.write("yard.diorama", theirs);
    answer("Cancel");
    EXPECT_FALSE(window->session().save());
    EXPECT_EQ(must(readFile(file)), theirs);
    EXPECT_TRUE(document().isModified());
}

TEST_F(Teammate, AChangeOfTheSameSizeAndTimeIsNoticed) {
    const auto time = std::filesystem::last_write_time(file);
    std::string changed = must(readFile(file));
    changed.replace(changed.find("\"p\""), 3, "\"q\"");
    std::ofstream(file) << changed;
    std::filesystem::last_write_time(file, time);

    answer("Cancel");
    EXPECT_FALSE(window->session().save());
    EXPECT_EQ(must(readFile(file)), changed);
}

TEST_F(Teammate, RewritingTheSameBytesRaisesNoQuestion) {
    must(writeFileAtomically(file, must(readFile(file))));
    EXPECT_TRUE(window->session().save());
}

TEST_F(Teammate, AChangeWhileTheQuestionIsOpenIsAskedAboutToo) {
    folder.write("yard.diorama", SceneText().file());
    whenAsked([this](QWidget& dialog) {
        folder.write("yard.diorama", theirs);
        clickButton(dialog, "Replace");
    });
    answer("Cancel");
    EXPECT_FALSE(window->session().save());
    EXPECT_EQ(must(readFile(file)), theirs);
}

TEST_F(Teammate, NothingIsReplacedThatTheHistoryCannotKeep) {
    std::filesystem::create_directories(toPath(userDataFolder()));
    must(writeFileAtomically(toPath(userDataFolder()) / "history", "a file is in the way"));
    folder.write("yard.diorama", theirs);
    answer("Replace");
    EXPECT_FALSE(window->session().save());
    EXPECT_EQ(must(readFile(file)), theirs);
}

TEST_F(Teammate, SavingRecoveredWorkOverAChangeAsks) {
    run("add.cone");
    folder.write("yard.diorama", theirs);
    restart();
    answer("Recover");
    ASSERT_TRUE(window->session().offerRecovery());

    answer("Replace");
    EXPECT_TRUE(window->session().save());
    expectReplacedAndKept(file);
}

TEST_F(Teammate, SaveAsKeepsTheFileThatItReplaces) {
    const Path other = folder.write("other.diorama", theirs);
    EXPECT_TRUE(window->session().saveTo(other));
    expectReplacedAndKept(other);
}

TEST_F(Teammate, MakingAPrefabKeepsTheFileThatItReplaces) {
    const Path other = folder.write("other.diorama", theirs);
    run("add.cone");
    ASSERT_TRUE(document().apply(makePrefab(document(), other, 1)));
    expectReplacedAndKept(other);
}

TEST_F(Teammate, FinishingAPrefabOverAChangeAsksAndTheHistoryGivesItBack) {
    editCrateInPlace();
    folder.write("crate.diorama", theirs);
    answer("Replace");
    run("prefab.finish");
    EXPECT_THAT(must(readFile(crate)), HasSubstr("Cone"));

    // The history opens on the version that was replaced.
    answer("Restore");
    run("file.history");
    EXPECT_EQ(must(readFile(crate)), theirs);
}

TEST_F(Teammate, APrefabThatWasSavedOpenAsksWhenItIsFinishedAnotherDay) {
    editCrateInPlace();
    run("file.save");
    folder.write("crate.diorama", theirs);
    restart();

    answer("Cancel");
    run("prefab.finish");
    EXPECT_EQ(must(readFile(crate)), theirs);
    EXPECT_TRUE(object("p").asPrefab()->open);
}

TEST_F(Teammate, AnUnchangedPrefabIsFinishedAnotherDayAndAgainAfterUndoWithoutAQuestion) {
    editCrateInPlace();
    run("file.save");
    restart();
    run("prefab.finish");
    document().undo();
    run("add.sphere");
    run("prefab.finish");
    EXPECT_THAT(must(readFile(crate)), HasSubstr("Sphere"));
}

TEST_F(Teammate, ApplyingAnOverrideToAPrefabThatHasJustChangedAsks) {
    const Id lid = object("p").asNode()->children().front()->id;
    document().apply(Operation{"Rename", commandOf(SetValue{lid, "name", "Mine"})});
    folder.write("crate.diorama", theirs);

    answer("Replace");
    EXPECT_TRUE(document().apply(applyOverrides(document(), *object("p").asPrefab(), overridesBelow(object("p")))));
    expectReplacedAndKept(crate);
}

TEST_F(Teammate, UndoingTheReloadOfAPrefabIsSaidAndTheNextEditCatchesUp) {
    const auto lidName = [&] { return object("p").asNode()->children().front()->name; };
    folder.write("crate.diorama", theirs);
    ASSERT_TRUE(QTest::qWaitFor([&] { return lidName() == "Theirs"; }));

    run("edit.undo");
    const auto* toast = window->findChild<QLabel*>("toast");
    EXPECT_TRUE(QTest::qWaitFor([&] { return toast->text().contains("an older version of crate.diorama"); }));
    EXPECT_EQ(lidName(), "Lid");

    run("add.cone");
    EXPECT_TRUE(QTest::qWaitFor([&] { return lidName() == "Theirs"; }));
}

TEST_F(Teammate, AnInstanceThatRedoBringsBackFollowsItsFile) {
    window->session().place({folder.write("barrel.diorama", must(readFile(crate)))}, std::nullopt);
    const Id barrel = document().selection().active();
    run("edit.undo");
    folder.write("barrel.diorama", theirs);

    run("edit.redo");
    EXPECT_TRUE(
        QTest::qWaitFor([&] { return document().scene().find<Node>(barrel)->children().front()->name == "Theirs"; }));
}

TEST_F(Teammate, ExportingAgainOverAChangeAsksAndKeepsIt) {
    answerWithFile(folder / "yard.gltf");
    run("file.exportLevel");
    restart();
    folder.write("yard.bin", theirs);

    answer("Replace");
    run("file.exportLevelAgain");
    expectReplacedAndKept(folder / "yard.bin");
}

TEST_F(Teammate, PackingKeepsTheFileThatItReplaces) {
    const Path packed = folder.write("packed.diorama", theirs);
    whenAsked([&](QWidget& dialog) {
        dynamic_cast<QFileDialog&>(dialog).setOption(QFileDialog::DontConfirmOverwrite);
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(fromPath(packed));
        dynamic_cast<QDialog&>(dialog).accept();
    });
    run("file.pack");
    expectReplacedAndKept(packed);
}

TEST_F(Teammate, APictureThatWasRetouchedIsAskedAboutAndKept) {
    const Path picture = folder.write("poster.png", "as exported");
    document().guard().notePicture(picture);
    EXPECT_TRUE(document().guard().clearPicture(picture));

    folder.write("poster.png", theirs);
    answer("Replace");
    EXPECT_TRUE(document().guard().clearPicture(picture));
    EXPECT_THAT(historyOf(picture), testing::ElementsAre(theirs));
}

TEST_F(Teammate, TheirBadRecordIsListedSetAsideAndMended) {
    whenAsked([](QWidget& dialog) {
        EXPECT_THAT(dialog.findChild<QListWidget*>()->item(0)->text().toStdString(), HasSubstr("block a: steps"));
        clickButton(dialog, "Open Without Them");
    });
    window->session().open(folder.write("bad.diorama", badLevel));
    EXPECT_EQ(document().scene().spatialCount(), 1U);

    whenAsked([](QWidget& dialog) {
        auto* text = dialog.findChild<QPlainTextEdit*>();
        text->setPlainText(text->toPlainText().replace(":0", ":4"));
        clickButton(dialog, "Put Back");
        dialog.close();
    });
    run("file.badRecords");
    run("file.save");
    EXPECT_EQ(must(openFile(folder / "bad.diorama")).scene.spatialCount(), 2U);
}

TEST_F(Teammate, ACorrectionOfABadRecordOutlastsARefusalAnotherRecordAndTheDialog) {
    answer("Open Without Them");
    const SceneText twoBad{R"("a":{"type":"block","steps":0},"b":{"type":"block","sides":0})"};
    window->session().open(folder.write("bad.diorama", twoBad.file()));

    whenAsked([](QWidget& dialog) {
        auto* list = dialog.findChild<QListWidget*>();
        auto* text = dialog.findChild<QPlainTextEdit*>();
        text->setPlainText("first try");
        clickButton(dialog, "Put Back");
        list->setCurrentRow(1);
        text->setPlainText("second try");
        list->setCurrentRow(0);
        EXPECT_EQ(text->toPlainText(), "first try");

        text->setPlainText("third try");
        dialog.close();
    });
    run("file.badRecords");

    const std::vector<const BadRecord*> records = document().scene().resources<BadRecord>();
    EXPECT_EQ(records.at(0)->text, "third try");
    EXPECT_EQ(records.at(1)->text, "second try");
}

TEST_F(Teammate, ReloadingIsNotTheDefaultOverUnsavedWorkAndKeepsIt) {
    run("add.cone");
    whenAsked([](QWidget& dialog) {
        EXPECT_EQ(dynamic_cast<QMessageBox&>(dialog).defaultButton()->text(), "Keep This Version");
        clickButton(dialog, "Reload");
    });
    folder.write("yard.diorama", theirs);

    ASSERT_TRUE(QTest::qWaitFor([&] { return document().scene().find(Id("lid")) != nullptr; }));
    EXPECT_THAT(historyOf(file), testing::Contains(HasSubstr(R"("type":"cone")")));
}

TEST_F(Teammate, TheHistoryTellsMyUnsavedWorkFromTheirReplacedVersion) {
    run("add.cone");
    answer("Reload");
    folder.write("yard.diorama", theirs);
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().scene().find(Id("lid")) != nullptr; }));
    folder.write("yard.diorama", SceneText().file());
    answer("Replace");
    ASSERT_TRUE(window->session().save());

    QStringList labels;
    whenAsked([&](QWidget& dialog) {
        const auto* list = dialog.findChild<QListWidget*>();
        for (int row = 0; row < list->count(); ++row) {
            labels << list->item(row)->text().section('\n', 0, 0);
        }
        dialog.close();
    });
    run("file.history");
    EXPECT_EQ(labels, (QStringList{"Saved by you", "Was on disk, and you replaced it", "Your unsaved work"}));
}

TEST_F(Teammate, ReloadingTheirBadRecordAsksAndACrashKeepsItsText) {
    answer("Reload");
    answer("Open Without Them");
    folder.write("yard.diorama", badLevel);
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().scene().find(Id("b")) != nullptr; }));
    run("add.cone");

    file = crate;
    restart();
    answer("Recover");
    ASSERT_TRUE(window->session().offerRecovery());
    EXPECT_THAT(document().scene().resources<BadRecord>().at(0)->text, HasSubstr(R"("steps":0)"));
}

/// The teammate's change has been reloaded, and the reload undone.
class UndoneReload : public Teammate {
protected:
    void SetUp() override {
        answer("Reload");
        folder.write("yard.diorama", theirs);
        ASSERT_TRUE(QTest::qWaitFor([&] { return document().scene().find(Id("lid")) != nullptr; }));
        run("edit.undo");
    }

    /// Saves, and says no if the editor asks.
    bool savesUnasked() {
        document().guard().ask = [](const Path&, FileGuard::Doubt) { return false; };
        return window->session().save();
    }
};

TEST_F(UndoneReload, SavingAsksAndKeepsTheirVersionAsReplaced) {
    run("add.cone");
    answer("Replace");
    ASSERT_TRUE(window->session().save());

    const std::vector<SaveHistory::Version> versions = window->session().history().versionsOf(file);
    const auto kept = std::ranges::find(versions, SaveHistory::Kind::Replaced, &SaveHistory::Version::kind);
    ASSERT_TRUE(kept != versions.end());
    EXPECT_EQ(must(kept->text()), theirs);
}

TEST_F(UndoneReload, AfterRedoSavingDoesNotAsk) {
    run("edit.redo");
    run("add.cone");
    EXPECT_TRUE(savesUnasked());
}

TEST_F(UndoneReload, RedoDoesNotMakeMyOwnSaveLookLikeAChange) {
    answer("Replace");
    ASSERT_TRUE(window->session().save());
    run("edit.redo");
    EXPECT_TRUE(savesUnasked());
}

TEST_F(UndoneReload, SavingAsksAfterACrashToo) {
    restart();
    answer("Recover");
    ASSERT_TRUE(window->session().offerRecovery());

    EXPECT_FALSE(savesUnasked());
    EXPECT_EQ(must(readFile(file)), theirs);
}

TEST_F(Teammate, TheHistoryCountsOneObjectInTheSingular) {
    window->session().open(crate);
    ASSERT_TRUE(window->session().saveTo(folder / "copy.diorama"));
    EXPECT_EQ(window->session().history().versionsOf(folder / "copy.diorama").at(0).summary.toStdString(), "1 object");
}

} // namespace

} // namespace diorama
