#include "engine/checks/problems.h"
#include "engine/format/project.h"
#include "engine/format/scene_file.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

Scene loadedWithWarnings(const SceneText& text, const Path& folder = "/") {
    Warnings warnings;
    return must(parseScene(text.file(), folder, warnings));
}

std::vector<std::string> problemsOf(const Scene& scene) {
    std::vector<std::string> found;
    for (const Problem& problem : LevelCheck(scene).finish()) {
        found.push_back(
            fmt::format("{} {}", problemKindNames[static_cast<std::size_t>(problem.kind)], problem.object.text()));
    }
    return found;
}

TEST(LevelCheck, FindsEachKindOfProblemAndItsFixRemovesIt) {
    EXPECT_THAT(problemsOf(corridorWith("")), testing::IsEmpty());
    Scene scene =
        sceneOf({R"("a":{"type":"box"},"b":{"type":"box"},"flat":{"type":"box","translation":[9,0,0],"scale":[1,0,1]},
"lamp":{"type":"light","translation":[0,50,0],"range":3,"diffuse":[1,1,1]},"sun":{"type":"light","light":"directional","diffuse":[1,1,1]},
"lever":{"type":"marker","properties":{"door":{"link":"gone"},"crate":{"link":"a"}}})" +
                 blockBetween("floor", {20, -1, 0}, {30, 0, 10}) + blockBetween("rug", {22, -0.1, 2}, {24, 0, 4})});
    EXPECT_THAT(problemsOf(scene), testing::ElementsAre("duplicate b", "coplanarFaces rug", "zeroScale flat",
                                                        "idleLight lamp", "brokenLink lever"));
    for (const Problem& problem : LevelCheck(scene).finish()) {
        must(applyCommand(scene, std::move(fixFor(scene, problem)->command)));
        scene.update();
    }
    EXPECT_THAT(problemsOf(scene), testing::IsEmpty());
}

TEST(LevelCheck, NamesMissingFilesAndTheHeaviestObjectOfABudget) {
    Sandbox folder;
    folder.writeImage("a.png", {0xffffffff});
    const Scene scene = loadedWithWarnings(
        {R"("ball":{"type":"sphere","textures":[{"image":"lost"}]},"p":{"type":"prefab","file":"no.glb","translation":[5,0,0]},"sign":{"type":"box","translation":[9,0,0],"textures":[{"image":"a"}]})",
         R"("lost":{"type":"image","file":"no.png"},"a":{"type":"image","file":"a.png"})",
         R"("game":{"triangleBudget":100,"textureBudget":0})"},
        folder.path());
    EXPECT_THAT(problemsOf(scene),
                testing::ElementsAre("missingFile ball", "missingFile p", "triangleBudget ball", "textureBudget sign"));
}

TEST(Project, AnErrorNamesTheClassAndTheKey) {
    EXPECT_EQ(
        errorOf(parseProject(
            R"({"classes":[{"name":"A"},{"name":"B","properties":[{"name":"x","type":"number","default":"fast"}]}]})",
            "/")),
        "classes: item 2: properties: item 1: default: it is not of type number");
}

} // namespace

} // namespace diorama
