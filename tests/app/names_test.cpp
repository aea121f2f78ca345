#include "engine/format/journal.h"
#include "engine/format/open_file.h"
#include "engine/format/project.h"
#include "tests/app/command_line.h"

namespace diorama {

namespace {

using testing::HasSubstr;

class FileNames : public CommandLine {
protected:
    /// "café" in Latin-1.
    std::string latin1 = "caf\xE9";
};

TEST_F(FileNames, EveryKindOfReferenceIsFoundWithBackslashesAndInAnotherCase) {
    std::filesystem::create_directories(folder / "levels");
    std::filesystem::copy(sourcePath("tests/files/version1"), folder / "Été", std::filesystem::copy_options::recursive);
    folder.write("levels/b.diorama", SceneText{R"("p":{"type":"prefab","file":"..\\A.Diorama"})", R"(
        "i":{"type":"image","file":"..\\éTÉ\\Two Pixels.PNG","originFile":"..\\été\\GAME\\kits\\chest.glb"},
        "m":{"type":"mesh","file":"..\\été/everything.assets\\4987832E49F1A0BAF1A002F673269FBB.mesh"})"}
                                         .file());

    ASSERT_EQ(run({"convert", "levels/b.diorama", "levels/c.diorama"}), 0);
    EXPECT_EQ(printed, "");
    EXPECT_THAT(must(readFile(folder / "levels/c.diorama")),
                testing::AllOf(HasSubstr(R"("../a.diorama")"), HasSubstr(R"("../Été/two pixels.png")"),
                               HasSubstr(R"("../Été/game/kits/chest.glb")")));
}

TEST_F(FileNames, AFileWithTheExactNameWins) {
    folder.writeImage("A.png", {0});
    folder.writeImage("a.png", {0, 0});
    folder.writeImage("x\\a.png", {0, 0, 0});
    const Scene opened = sceneOf({"", R"("lower":{"type":"image","file":"a.png"},
                                         "slash":{"type":"image","file":"x\\a.png"})"},
                                 folder.path());
    EXPECT_EQ(objectIn<Image>(opened, "lower").source.texture->width, 2);
    EXPECT_EQ(objectIn<Image>(opened, "slash").source.texture->width, 3);
}

TEST_F(FileNames, AProjectsFoldersAreFoundInTheSameWay) {
    std::filesystem::create_directories(folder / "Art/Kits");
    EXPECT_THAT(must(parseProject(R"({"assets":["art\\kits"]})", folder.path())).assetFolders,
                testing::ElementsAre(folder / "Art/Kits"));
}

TEST_F(FileNames, AProjectsIconIsFoundInAnyCaseAndBetweenSpaces) {
    const Project project = must(parseProject(R"({"classes":[{"name":"Door","icon":" Flag "}]})", folder.path()));
    EXPECT_EQ(project.classes.at(0).icon, "flag");
}

TEST_F(FileNames, EveryCommandReadsAndWritesLatin1Names) {
    std::filesystem::create_directory(folder / latin1);
    folder.write(fmt::format("{0}/{0}.js", latin1), "level.add('block', {translation: [0, 5, 0]})");
    ASSERT_EQ(shell(fmt::format("n={0}/{0}", latin1) + R"(
        diorama script $n.js a.diorama -o $n.diorama
        diorama check $n.diorama
        diorama diff $n.diorama $n.diorama
        diorama merge $n.diorama $n.diorama $n.diorama --output=$n-merged.diorama
        diorama render $n.diorama -o $n.png --size 8x8
        diorama bench $n.diorama --camera Main --size 8x8 --frames 1 --image $n-bench.png
        for kind in glb gltf obj stl map; do
            diorama convert $n.diorama $n.$kind
            diorama info $n.$kind --json | grep -E '"triangles":(12|36),'
        done
        ls $n-merged.diorama $n.png $n-bench.png)"),
              0)
        << printed;
}

TEST_F(FileNames, AMapWithALatin1NameFindsItsTextures) {
    std::filesystem::create_directory(folder / "textures");
    folder.writeImage("textures/brick.png", {0xffff0000});
    folder.write(
        "b.diorama",
        SceneText{R"("b":{"type":"block","surfaces":["s"]})", R"("s":{"type":"surface","name":"brick"})"}.file());
    ASSERT_EQ(run({"convert", "b.diorama", latin1 + ".map"}), 0) << printed;
    ASSERT_EQ(run({"convert", latin1 + ".map", "c.diorama"}), 0) << printed;
    EXPECT_THAT(must(readFile(folder / "c.diorama")), HasSubstr(R"("file":"textures/brick.png")"));
}

TEST_F(FileNames, ALevelFindsATextureWhoseNameIsLatin1OnTheDisk) {
    std::filesystem::rename(folder.writeImage("a.png", {0}), folder / (latin1 + ".png"));
    EXPECT_THAT(missingFiles(sceneOf({"", R"("i":{"type":"image","file":"café.png"})"}, folder.path())),
                testing::IsEmpty());
}

TEST_F(FileNames, AJournalLeadsBackToALevelWithALatin1Name) {
    const Path level = folder.write(latin1 + ".diorama", SceneText().file());
    Journal journal(folder / "journal");
    journal.restart({level, folder.path(), SceneText().file()});
    must(journal.flush());
    EXPECT_EQ(must(journal.summary()).file, level);
}

/// A level whose names, ids, keys and paths all hold line breaks and control characters.
class BrokenLines : public CommandLine {
protected:
    BrokenLines() {
        folder.write("b\n.diorama", SceneText{R"("i\nd":{"type":"camera","name":"a\nb\r\u001b\u0085\u2028c","k\ney":1,
                                                  "properties":{"t\no":{"link":"gone"}}})",
                                              R"("i":{"type":"image","file":"x\ny.png"})"}
                                        .file());
    }

    void expectLines(const std::vector<std::string>& arguments, std::ptrdiff_t count) {
        run(arguments);
        EXPECT_THAT(printed, HasSubstr(R"(a\nb\u000d\u001b\u0085\u2028c)"));
        EXPECT_EQ(std::ranges::count(printed, '\n'), count) << printed;
    }

    static constexpr int warningCount = 2;
};

TEST_F(BrokenLines, CheckPrintsOneLineForEachProblem) {
    expectLines({"check", "b\n.diorama"}, warningCount + 1);
}

TEST_F(BrokenLines, InfoPrintsOneLineForEachFact) {
    expectLines({"info", "b\n.diorama"}, warningCount + 10);
}

TEST_F(BrokenLines, DiffPrintsOneLineForEachChange) {
    folder.write("empty.diorama", SceneText().file());
    expectLines({"diff", "empty.diorama", "b\n.diorama"}, 2);
}

TEST_F(BrokenLines, AnErrorIsOneLine) {
    expectLines({"render", "b\n.diorama", "-o", "a.png", "--camera", "Other"}, warningCount + 1);
}

} // namespace

} // namespace diorama
