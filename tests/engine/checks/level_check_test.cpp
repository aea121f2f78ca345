#include "engine/checks/problems.h"
#include "engine/format/open_file.h"
#include "engine/format/project.h"
#include "engine/format/scene_file.h"
#include "engine/play/walkable_area.h"
#include "engine/play/walker.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

std::string block(std::string_view id, const Vec3& low, const Vec3& high, std::string_view more = {}) {
    const Vec3 middle = (low + high) / 2.0;
    const Vec3 size = high - low;
    return fmt::format(R"(,"{}":{{"type":"block","translation":[{},{},{}],"size":[{},{},{}]{}}})", id, middle.x,
                       middle.y, middle.z, size.x, size.y, size.z, more);
}

/// A corridor along -Z, 3 m wide, with whatever stands in it.
Scene corridor(const std::string& obstacles) {
    return sceneOf({R"("start":{"type":"marker","role":"playerStart"})" + block("floor", {-2, -1, -12}, {2, 0, 2}) +
                    block("left", {-2, 0, -12}, {-1.5, 5, 2}) + block("right", {1.5, 0, -12}, {2, 5, 2}) +
                    block("end", {-1.5, 0, -12}, {1.5, 5, -11}) + obstacles});
}

Vec3 walkedTo(const Scene& scene, const Vec3& velocity = {0, 0, -4}, bool jump = false) {
    Walker walker({0, 0.5, 0});
    for (int frame = 0; frame < 300; ++frame) {
        walker.advance(scene, velocity, jump && frame < 240, 1.0 / 60);
    }
    return walker.feet();
}

struct Passage {
    std::string obstacles;
    bool passes;
    std::optional<FloorKind> flag;
};

TEST(Player, WalkingAndTheReachableFloorAgreeOnWhatCanBePassed) {
    const auto door = [](double half) {
        return block("a", {-1.5, 0, -4.25}, {-half, 4, -4}) + block("b", {half, 0, -4.25}, {1.5, 4, -4});
    };
    const std::vector<Passage> passages{
        {door(0.4), true},
        {door(0.22), false, FloorKind::NarrowGap},
        {block("beam", {-1.5, 1.5, -5}, {1.5, 4, -4}), false, FloorKind::LowCeiling},
        {block("beam", {-1.5, 2, -5}, {1.5, 4, -4}), true},
        {block("stairs", {-1.5, 0, -7}, {1.5, 2, -4}, R"(,"form":"stairs")"), true},
        {block("ramp", {-1.5, 0, -7}, {1.5, 2, -4}, R"(,"form":"wedge")"), true},
        {block("cliff", {-1.5, 0, -5.5}, {1.5, 3, -4}, R"(,"form":"wedge")"), false, FloorKind::SteepStep},
        {block("ledge", {-1.5, 0, -6}, {1.5, 0.8, -4}), true, FloorKind::SteepStep},
        {block("wall", {-1.5, 0, -6}, {1.5, 1.3, -4}), false},
        {block("curtain", {-1.5, 0, -5}, {1.5, 4, -4}, R"(,"collision":"none")"), true}};
    for (const auto& [obstacles, passes, flag] : passages) {
        const Scene scene = corridor(obstacles);
        EXPECT_EQ(walkedTo(scene, {0, 0, -4}, flag == FloorKind::SteepStep).z < -9, passes) << obstacles;
        const WalkableArea reach = WalkableAreaSurvey(scene, Vec3(0)).finish();
        EXPECT_EQ(std::ranges::any_of(reach, [](const FloorStrip& strip) { return strip.corner.z < -9; }), passes)
            << obstacles;
        for (const FloorKind kind : {FloorKind::LowCeiling, FloorKind::NarrowGap}) {
            EXPECT_EQ(std::ranges::count(reach, kind, &FloorStrip::kind) > 0, flag == kind) << obstacles;
        }
        EXPECT_TRUE(!flag || std::ranges::count(reach, *flag, &FloorStrip::kind) > 0) << obstacles;
    }
}

TEST(Player, SlidesAlongAWallIntoTheCorner) {
    EXPECT_THAT(walkedTo(corridor(""), {3, 0, -3}), isNear(Vec3(1.2, 0, -10.7), 0.01));
    EXPECT_THAT(walkedTo(corridor(""), {0, 0, -80}), isNear(Vec3(0, 0, -10.7), 0.01));
}

/// Where the feet are after three seconds of standing still.
Vec3 leftStanding(const Scene& scene, const Vec3& feet) {
    Walker walker(feet);
    for (int frame = 0; frame < 30; ++frame) {
        walker.advance(scene, Vec3(0), false, 0.1);
    }
    return walker.feet();
}

TEST(Player, StandsAtTheStartOfTheCourtyard) {
    const Scene scene = must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene;
    const Vec3 start = playerStartOf(scene)->world().translation();
    EXPECT_THAT(leftStanding(scene, start), isNear(start, 0.01));
}

TEST(Player, LandsInTheSamplesFromACameraOutsideThem) {
    for (const char* sample : {"resources/samples/courtyard.diorama", "resources/samples/gallery.diorama"}) {
        const Scene scene = must(openFile(sourcePath(sample))).scene;
        for (const Vec3& eye : {Vec3(20, 12, 23.5), Vec3(-90, 40, 3), Vec3(0, -30, 0)}) {
            EXPECT_GE(leftStanding(scene, walkingStartFor(scene, eye, 1.6)).y, scene.root().worldBound().box().min.y)
                << sample << ' ' << eye.x;
        }
    }
}

TEST(Player, StartsOnTheFloorUnderALowCamera) {
    EXPECT_THAT(walkingStartFor(corridor(""), {0, 0.4, -1}, 1.6), isNear(Vec3(0, 0, -1), 1e-4));
}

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
    EXPECT_THAT(problemsOf(corridor("")), testing::IsEmpty());
    Scene scene =
        sceneOf({R"("a":{"type":"box"},"b":{"type":"box"},"flat":{"type":"box","translation":[9,0,0],"scale":[1,0,1]},
"lamp":{"type":"light","translation":[0,50,0],"range":3,"diffuse":[1,1,1]},"sun":{"type":"light","light":"directional","diffuse":[1,1,1]},
"lever":{"type":"marker","properties":{"door":{"link":"gone"},"crate":{"link":"a"}}})" +
                 block("floor", {20, -1, 0}, {30, 0, 10}) + block("rug", {22, -0.1, 2}, {24, 0, 4})});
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
