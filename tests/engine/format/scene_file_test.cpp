#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/shapes.h"
#include "engine/scene/materials/image.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

std::string refusalOf(const SceneText& text) {
    Warnings warnings;
    return errorOf(parseScene(text.file(), "/", warnings));
}

TEST(SceneFile, TheFrozenVersion1FileOpensWholeAndSavesToTheSameBytes) {
    const Sandbox folder;
    std::filesystem::copy(sourcePath("tests/files/version1"), folder.path(), std::filesystem::copy_options::recursive);
    const std::string frozen = must(readFile(folder / "everything.diorama"));
    const OpenedFile opened = must(openFile(folder / "everything.diorama"));
    EXPECT_THAT(opened.warnings, testing::IsEmpty());
    EXPECT_EQ(objectIn<Geometry>(opened.scene, "large").data()->triangleCount(), 800U);
    EXPECT_EQ(objectIn<Image>(opened.scene, "image").source.texture->width, 2);
    EXPECT_EQ(objectIn<Light>(opened.scene, "spot").scope, std::vector{Id("room")});
    must(saveScene(opened.scene, folder / "everything.diorama"));
    EXPECT_EQ(must(readFile(folder / "everything.diorama")), frozen);
}

TEST(SceneFile, KeepsEveryNumberExactly) {
    forAllSeeds([](Dice& dice) {
        Scene scene = sceneOf({R"("a":{"type":"node"})"});
        const double number = dice.between(-1, 1) * std::pow(10, dice.between(-30, 11));
        change(scene, "a", "translation/1", number);
        Warnings warnings;
        EXPECT_EQ(objectIn(must(parseScene(sceneToText(scene), "/", warnings)), "a").local.translation.y, number);
    });
}

TEST(SceneFile, ReadsTheSameInAnyEncodingAndLetterCase) {
    Sandbox folder;
    const std::string clean = sceneToText(sceneOf({R"("a":{"type":"box","name":"Wall"})"}));
    std::string wide = "\xFF\xFE";
    for (const char letter : clean) {
        wide += letter == '\n' ? std::string("\r\0\n\0", 4) : std::string{letter, '\0'};
    }
    EXPECT_EQ(sceneToText(must(openFile(folder.write("Crème brûlée.DIORAMA", wide))).scene), clean);
    EXPECT_EQ(sceneToText(must(openFile(folder.write("marked.diorama", "\xEF\xBB\xBF" + clean))).scene), clean);
}

TEST(SceneFile, KeepsUnknownKeysAndTypesWithAWarning) {
    Warnings warnings;
    const Scene scene = must(parseScene(
        SceneText{R"("a":{"type":"vortex","width":2},"b":{"type":"box","parent":"a","mass":9007199254740993})"}.file(),
        {}, warnings));
    EXPECT_THAT(warnings, AllOf(testing::Contains(HasSubstr("vortex")), testing::Contains(HasSubstr("mass"))));
    EXPECT_THAT(sceneToText(scene), AllOf(HasSubstr(R"("type":"vortex")"), HasSubstr(R"("width":2)"),
                                          HasSubstr(R"("mass":9007199254740993)")));
}

TEST(SceneFile, RefusesBrokenRecordsByName) {
    EXPECT_THAT(refusalOf({R"("twin":{"type":"node"},"twin":{"type":"node"})"}), HasSubstr("twin"));
    EXPECT_THAT(refusalOf({R"("hen":{"type":"node","parent":"egg"},"egg":{"type":"node","parent":"hen"})"}),
                testing::ContainsRegex("hen|egg"));
    EXPECT_THAT(refusalOf({R"("orphan":{"type":"node","parent":"gone"})"}),
                AllOf(HasSubstr("orphan"), HasSubstr("gone")));
    EXPECT_THAT(refusalOf({R"("wall":{"type":"geometry","mesh":"gone"})"}),
                AllOf(HasSubstr("wall"), HasSubstr("gone")));
    EXPECT_THAT(refusalOf({"", R"("torn":{"type":"mesh","positions":[0,0,0],"indices":[0,0,7]})"}),
                AllOf(HasSubstr("torn"), HasSubstr("7")));
    EXPECT_THAT(refusalOf({R"("lens":{"type":"camera","fov":400})"}), AllOf(HasSubstr("lens"), HasSubstr("fov")));
    EXPECT_THAT(refusalOf({R"("pane":{"type":"box","states":{"alpha":{"source":"srcColor"}}})"}),
                AllOf(HasSubstr("pane"), HasSubstr("source")));
    Warnings warnings;
    EXPECT_THAT(errorOf(parseScene(R"({"diorama":2})", "/", warnings)), HasSubstr("version"));
    EXPECT_THAT(errorOf(parseScene("{\"diorama\":1,\n\"nodes\":{,}}", "/", warnings)), HasSubstr("line 2"));
}

TEST(SceneFile, AMissingImageIsACheckerAndAWarningAndKeepsItsPath) {
    Sandbox folder;
    const OpenedFile opened = must(
        openFile(folder.write("a.diorama", SceneText{"", R"("i":{"type":"image","file":"art/gone.png"})"}.file())));
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("gone.png")));
    EXPECT_EQ(objectIn<Image>(opened.scene, "i").textureOrPlaceholder(), placeholderTexture());
    std::filesystem::create_directory(folder / "below");
    must(saveScene(opened.scene, folder / "below/b.diorama"));
    EXPECT_THAT(must(readFile(folder / "below/b.diorama")), HasSubstr(R"("file":"../art/gone.png")"));
}

TEST(SceneFile, NoDamageCrashesTheReaderAndWhatOpensCanBeSaved) {
    const Path folder = sourcePath("tests/files/version1");
    const std::string frozen = must(readFile(folder / "everything.diorama"));
    forAllSeeds([&](Dice& dice) {
        for (int attempt = 0; attempt < 10; ++attempt) {
            std::string text = frozen;
            const int at = dice.below(text.size());
            text.replace(at, dice.below(3), dice.pick(std::array{"", "-", "0", "9e99", "null", "[]", "\"", "a"}));
            Warnings warnings;
            if (const Result<Scene> scene = parseScene(text, folder, warnings)) {
                EXPECT_EQ(errorOf(parseScene(sceneToText(*scene), "/", warnings)), "") << text;
            }
        }
    });
}

TEST(AtomicFile, LeavesTheOldFileUntilItIsCommitted) {
    Sandbox folder;
    const Path file = folder.write("level", "old");
    must(must(AtomicFile::create(file)).write("half"));
    EXPECT_EQ(must(readFile(file)), "old");
    EXPECT_THAT(folder.fileNames(), ElementsAre("level"));
    std::filesystem::create_symlink("level", folder / "link");
    must(writeFileAtomically(folder / "link", "new"));
    EXPECT_EQ(must(readFile(file)), "new");
}

} // namespace

} // namespace diorama
