#include "editor/document/gesture.h"
#include "editor/persistence/autosave.h"
#include "editor/persistence/save_history.h"
#include "engine/format/open_file.h"
#include "engine/mesh/primitives.h"
#include "engine/platform/process.h"
#include "engine/scene/mesh.h"
#include "tests/support/for_all.h"
#include "tests/support/random_edits.h"
#include "tests/support/scenes.h"

#include <sys/resource.h>

#include <csignal>
#include <thread>

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
namespace fs = std::filesystem;

/// Makes every write past a size fail, as on a full disk.
class FullDisk {
public:
    explicit FullDisk(rlim_t bytes) {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &m_before);
        const rlimit limit{bytes, m_before.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &m_before); }

private:
    rlimit m_before{};
};

class Recovery : public testing::Test {
protected:
    Recovery() { begin(); }

    void begin() {
        autosave.emplace(document, folder / "recovery");
        document.reset(sceneToEdit());
    }
    void rename(const std::string& name) {
        document.apply(Operation{"Rename", commandOf(SetValue{Id("c"), "name", name})});
    }
    [[nodiscard]] std::vector<Autosave::Leftover> leftovers() const {
        Document other;
        return Autosave(other, folder / "recovery").leftovers();
    }
    /// What the next start would get after a crash.
    Scene recovered() {
        autosave.reset();
        Warnings warnings;
        const std::vector<Autosave::Leftover> found = leftovers();
        Scene scene = must(found.at(0).journal->replay(warnings));
        found.front().journal->discard();
        EXPECT_THAT(warnings, IsEmpty());
        return scene;
    }
    [[nodiscard]] Path entries() const { return fs::directory_iterator(folder / "recovery")->path() / "journal"; }

    Sandbox folder;
    Document document;
    std::optional<Autosave> autosave;
};

TEST_F(Recovery, AnyRunOfEditsUndosAndSavesComesBack) {
    forAllSeeds([&](Dice& dice) {
        for (int step = 0; step < 12; ++step) {
            dice.oneIn(4) ? document.undo()
                          : static_cast<void>(document.apply(Operation{"Edit", randomEdit(document.scene(), dice)}));
            if (dice.oneIn(15)) {
                must(document.save(folder / "a.diorama"));
            }
        }
        document.markUnsaved();
        EXPECT_EQ(sceneToText(recovered()), sceneToText(document.scene()));
        begin();
    });
}

TEST_F(Recovery, LargeMeshesOfAnUntitledSceneComeBackAndAnEditCostsOnlyItself) {
    auto mesh = makeObject<Mesh>();
    mesh->data = std::make_shared<const MeshData>(makeSphere(1, 64, 32));
    document.apply(Operation{"Import", commandOf(AddObject{std::move(mesh), {}})});
    autosave->flush();
    const std::uintmax_t before = fs::file_size(entries());
    rename("Crate");
    autosave->flush();
    EXPECT_LT(fs::file_size(entries()) - before, 200U);
    EXPECT_EQ(sceneToText(recovered()), sceneToText(document.scene()));
}

TEST_F(Recovery, ATornLastEntryLosesOnlyItselfAndAnUnfinishedDragIsNotKept) {
    rename("first");
    rename("second");
    Gesture drag(document, "Drag");
    drag.update(commandOf(SetValue{Id("c"), "name", "dragging"}));
    autosave->flush();
    fs::resize_file(entries(), fs::file_size(entries()) - 5);
    EXPECT_EQ(objectIn(recovered(), "c").name, "first");
}

TEST_F(Recovery, ARunningEditorsJournalIsItsOwnAndASavedOneIsNotOffered) {
    rename("mine");
    autosave->flush();
    EXPECT_THAT(leftovers(), IsEmpty());
    must(document.save(folder / "a.diorama"));
    autosave.reset();
    EXPECT_THAT(leftovers(), IsEmpty());
}

TEST_F(Recovery, WorkComesBackEvenIfItsFileWasReplacedMeanwhile) {
    must(document.save(folder / "a.diorama"));
    rename("mine");
    folder.write("a.diorama", SceneText().file());
    EXPECT_EQ(sceneToText(recovered()), sceneToText(document.scene()));
}

TEST_F(Recovery, AFullDiskIsReportedHarmsNothingAndIsCaughtUpWith) {
    const Path file = folder / "a.diorama";
    const std::string saved = must(document.save(file));
    fs::permissions(file, fs::perms::owner_all);
    autosave->flush();
    {
        const FullDisk full(fs::file_size(entries()) + 10);
        rename("unsaved");
        EXPECT_FALSE(autosave->flush());
        EXPECT_THAT(errorOf(document.save(file)), HasSubstr("a.diorama: cannot be written"));
    }
    EXPECT_TRUE(document.isModified());
    EXPECT_EQ(must(readFile(file)), saved);
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "recovery"));
    document.markUnsaved();
    EXPECT_EQ(objectIn(recovered(), "c").name, "unsaved");
    must(document.save(file));
    EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_all);
}

TEST(ReleasedJournal, TellsWhatItsFileHeldFromItsBase) {
    const Path folder = sourcePath("tests/files/version1/user/recovery/4ad1a493512c");
    EXPECT_EQ(Journal(folder).fileHash(), hashOfFile(folder / "base-e113d15a9ee1.diorama"));
}

TEST(Kill, AHundredKillsWhileEditingAndSavingLoseNoFinishedWriteAndNeverDamageTheFile) {
    Dice dice(6);
    for (int kill = 0; kill < 100; ++kill) {
        const Sandbox folder;
        Progress progress;
        const auto killOnceBusy = [&] {
            if (!readFile(folder / "log").value_or("").empty() && !progress.cancelled) {
                std::this_thread::sleep_for(std::chrono::microseconds(dice.below(60'000)));
                progress.cancelled = true;
            }
        };
        ASSERT_THAT(errorOf(runProcess({installPrefix() / "bin/diorama_busy_editor", folder.path()}, folder / "log",
                                       std::chrono::minutes(1), &progress, killOnceBusy)),
                    HasSubstr("cancelled"));
        const std::string log = must(readFile(folder / "log"));
        const std::size_t acknowledged = std::stoul(log.substr(log.rfind('#') + 1));

        Scene scene = must(openFile(folder / "level.diorama")).scene;
        Document next;
        Warnings warnings;
        for (const Autosave::Leftover& leftover : Autosave(next, folder / "recovery").leftovers()) {
            Scene replayed = must(leftover.journal->replay(warnings));
            scene = std::move(replayed.spatialCount() > scene.spatialCount() ? replayed : scene);
        }
        EXPECT_GE(scene.spatialCount(), acknowledged);
        EXPECT_EQ(scene.root().exposure, static_cast<double>(scene.spatialCount())) << "an edit came back in part";
    }
}

TEST(SaveHistory, OutlivesTheEditorSumsUpChangesAndKeepsToItsSize) {
    const Sandbox folder;
    const Path file = folder / "a.diorama";
    const std::string first = SceneText{R"("a":{"type":"box"})"}.file();
    const std::string second = SceneText{R"("a":{"type":"box","name":"Wall"},"b":{"type":"box"})"}.file();
    SaveHistory(folder / "history").record(file, first, second, {});
    const std::vector<SaveHistory::Version> versions = SaveHistory(folder / "history").versionsOf(file);
    ASSERT_THAT(versions, SizeIs(2));
    EXPECT_THAT(versions[0].summary.toStdString(), testing::StartsWith("1 added, 1 changed\n"));
    EXPECT_EQ(must(versions[1].text()), first);

    SaveHistory small(folder / "history", 10);
    small.record(file, second, first, {});
    ASSERT_THAT(small.versionsOf(file), SizeIs(1));
    EXPECT_EQ(must(small.versionsOf(file).front().text()), first);
}

} // namespace

} // namespace diorama
