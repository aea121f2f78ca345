#include "engine/export/model_export.h"
#include "tests/app/command_line.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class FailedOutput : public CommandLine {
protected:
    static constexpr std::array printingCommands{"--help",
                                                 "--version",
                                                 "render --help",
                                                 "schema",
                                                 "info a.diorama",
                                                 "info a.diorama --json",
                                                 "check a.diorama --json",
                                                 "diff a.diorama empty.diorama",
                                                 "script print.js",
                                                 "bench a.diorama --camera Main --size 8x8 --frames 1"};

    /// `redirection` is the Bash that breaks standard output.
    void expectEachCommandToFail(std::string_view redirection, const std::string& message) {
        folder.write("empty.diorama", SceneText().file());
        folder.write("print.js", "print('hello')");
        for (const char* command : printingCommands) {
            EXPECT_EQ(shell(fmt::format("{}; diorama {}", redirection, command)), 1) << command;
            EXPECT_EQ(printed, "diorama: standard output cannot be written: " + message + '\n') << command;
        }
    }

    /// Sends Ctrl+C once slow.diorama is open. The level has more warnings than a pipe holds, so the program cannot
    /// get further before the signal has been sent.
    int interrupt(std::string_view command) {
        std::string keys;
        for (int number = 0; number < 3000; ++number) {
            keys += fmt::format(R"(,"unknown{}":0)", number);
        }
        folder.write("slow.diorama", SceneText{R"("a":{"type":"block")" + keys + '}'}.file());
        return shell(fmt::format(R"((echo $BASHPID; exec diorama {} 2>&1) |
                                    (read -r program; read -r warning; kill -INT $program; tail -n 1))",
                                 command));
    }
};

TEST_F(FailedOutput, PrintingToAFullDiskIsAnError) {
    expectEachCommandToFail("exec >/dev/full", "no space left on device");
}

TEST_F(FailedOutput, PrintingToAPipeThatNobodyReadsIsAnError) {
    expectEachCommandToFail("exec > >(true); wait $!", "broken pipe");
}

TEST_F(FailedOutput, PrintingToAClosedStreamIsAnError) {
    expectEachCommandToFail("exec >&-", "bad file descriptor");
}

TEST_F(FailedOutput, AScriptThatPrintsForEverIsStopped) {
    folder.write("print.js", "while (true) print('A line that nobody will read.')");
    EXPECT_EQ(shell("diorama script print.js -o b.diorama | head -n 1"), 1);
    EXPECT_THAT(printed, HasSubstr("standard output cannot be written"));
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "print.js"));
}

TEST_F(FailedOutput, AWarningThatCannotBePrintedDoesNotStopTheWork) {
    EXPECT_EQ(shell("diorama convert a.diorama b.stl 2>/dev/full"), 0);
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "b.stl"));
}

TEST_F(FailedOutput, CtrlCCancelsEveryKindOfExport) {
    for (const char* command :
         {"convert slow.diorama b.map", "convert slow.diorama b.diorama", "convert slow.diorama b.glb",
          "convert slow.diorama b.gltf", "convert slow.diorama b.obj", "convert slow.diorama b.stl",
          "render slow.diorama -o b.dzi --map"}) {
        EXPECT_EQ(interrupt(command), 1) << command;
        EXPECT_THAT(printed, HasSubstr("cancelled")) << command;
        EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "slow.diorama")) << command;
    }
}

TEST_F(FailedOutput, ACancelledExportIsNotWrittenEvenIfItsPluginNeverAsks) {
    Progress progress;
    const auto write = [&](auto&&...) -> Result<std::string> {
        progress.cancelled = true;
        return "new";
    };
    extraFormats().push_back({.name = "Deaf", .extension = ".deaf", .write = write});
    const Path file = folder.write("b.deaf", "old");
    const Result<Warnings> exported = exportModel(Scene(), file, {.progress = &progress});
    extraFormats().pop_back();

    EXPECT_THAT(errorOf(exported), HasSubstr("cancelled"));
    EXPECT_EQ(must(readFile(file)), "old");
}

TEST_F(FailedOutput, ASequenceThatFillsTheDiskKeepsItsFinishedPicturesAndSaysSo) {
    // The first frame is empty, and the later ones show enough to pass the limit on a file's size.
    folder.write("a.diorama", SceneText{R"("camera":{"type":"camera","name":"Main","translation":[0,0,1]},
        "ball":{"type":"sphere","controllers":[{"property":"translation","times":[0,0.01],"values":[0,0,9,0,0,0]}]})"}
                                  .file());
    folder.write("f-0001.png", "old");
    EXPECT_EQ(shell("ulimit -f 16; diorama render a.diorama -o f.png --camera Main --display normals --size 400x400 "
                    "--frames 0-2 --map"),
              1);

    EXPECT_THAT(printed, HasSubstr("the first 1 of 3 pictures are written, up to f-0000.png"));
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "f-0000.map.json", "f-0000.png", "f-0001.png"));
    EXPECT_EQ(picture("f-0000.png").width, 400);
    EXPECT_EQ(must(readFile(folder / "f-0001.png")), "old");
}

TEST_F(FailedOutput, RunningOutOfMemoryIsAMessage) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "sanitizers cannot run under a limit on address space";
#endif
    EXPECT_EQ(shell("truncate -s 3G huge.diorama; ulimit -v 2000000; diorama convert huge.diorama b.glb"), 1);
    EXPECT_THAT(printed, HasSubstr("memory"));
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "huge.diorama"));
}

} // namespace

} // namespace diorama
