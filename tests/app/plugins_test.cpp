#include "engine/format/json_writer.h"
#include "engine/format/open_file.h"
#include "engine/geometry/solids/brush.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/light.h"
#include "tests/app/command_line.h"

namespace diorama {

namespace {

using testing::HasSubstr;

/// From 0 to 64 on each axis, with these texture terms on every face.
std::string cubeBrush(std::string_view texture) {
    std::string text = "{\n";
    for (const char* points : {"( 0 0 0 ) ( 0 1 0 ) ( 0 0 1 )", "( 0 0 0 ) ( 0 0 1 ) ( 1 0 0 )",
                               "( 0 0 0 ) ( 1 0 0 ) ( 0 1 0 )", "( 64 64 64 ) ( 64 65 64 ) ( 65 64 64 )",
                               "( 64 64 64 ) ( 65 64 64 ) ( 64 64 65 )", "( 64 64 64 ) ( 64 64 65 ) ( 64 65 64 )"}) {
        text += fmt::format("{} {}\n", points, texture);
    }
    return text + "}\n";
}

std::string worldOf(const std::string& brushes) {
    return "{\n\"classname\" \"worldspawn\"\n" + brushes + "}\n";
}

const Spatial& firstNamed(const Scene& scene, std::string_view name) {
    const Spatial* found = nullptr;
    walk(scene.root(), [&](const Spatial& spatial) { found = !found && spatial.name == name ? &spatial : found; });
    return found ? *found : throw std::runtime_error(fmt::format("nothing is named {}", name));
}

/// One sorted line for each object: its names from the top, its properties, and for a brush its box and texture
/// coordinates.
std::vector<std::string> inventoryOf(const Scene& scene) {
    std::vector<std::string> lines;
    const auto rounded = [](double value) { return std::llround(value * 50 + 0.123); };
    walk(scene.root(), [&](const Spatial& spatial) {
        const Vec3 place = spatial.world().translation();
        std::string line =
            fmt::format("{} in {} at {} {} {} {}", spatial.name, spatial.parent() ? spatial.parent()->name : "",
                        rounded(place.x), rounded(place.y), rounded(place.z), toJson(valueAt(spatial, "properties")));
        if (spatial.typeName() == "brush") {
            const Box box = spatial.worldBound().box();
            for (int axis = 0; axis < 3; ++axis) {
                line += fmt::format(" {} {}", rounded(box.min[axis]), rounded(box.max[axis]));
            }
        }
        lines.push_back(line);
    });
    std::ranges::sort(lines);
    return lines;
}

class Quake : public CommandLine {
protected:
    Scene imported(const Path& map) {
        EXPECT_EQ(run({"convert", map, "in.diorama"}), 0) << printed;
        return must(openFile(folder / "in.diorama")).scene;
    }
};

TEST_F(Quake, BrushesEntitiesLightsAndLayersArriveInMetresWithYUp) {
    const Scene level =
        imported(folder.write("a.MAP", "\xEF\xBB\xBF// Game: Quake\r\n" +
                                           worldOf(cubeBrush("wall 0 0 0 1 1") + cubeBrush("clip 0 0 0 1 1")) + R"(
        { "classname" "light" "origin" "32 64 96" "light" "160" "style" "2" }
        { "classname" "light_flame" "origin" "0 0 0" "_tb_layer" "1" }
        { "classname" "func_group" "_tb_type" "_tb_layer" "_tb_name" "Attic" "_tb_id" "1" })"));
    const auto brushes = firstNamed(level, "worldspawn").asNode()->children();
    ASSERT_EQ(brushes.size(), 2);
    EXPECT_EQ(brushes[0]->typeName(), "brush");
    EXPECT_EQ(brushes[0]->worldBound().box(), (Box{{0, 0, -2}, {2, 2, 0}}));
    EXPECT_EQ(brushes[1]->layerInForce()->name, "Tool brushes");
    const Spatial& light = firstNamed(level, "light");
    EXPECT_EQ(light.world().translation(), Vec3(1, 3, -2));
    EXPECT_EQ(valueAt(light, "range"), Value(5));
    EXPECT_THAT(toJson(valueAt(light, "properties")), HasSubstr(R"("style":"2")"));
    EXPECT_EQ(valueAt(firstNamed(level, "light_flame"), "range"), Value(300.0 / 32));
    EXPECT_EQ(firstNamed(level, "light_flame").parent()->name, "Attic");
}

TEST_F(Quake, TexturesKeepTheirAlignmentInBothFormatsAndThroughARoundTrip) {
    std::filesystem::create_directory(folder / "textures");
    folder.writeImage("textures/Stripe.png", {0xFFFF0000, 0xFFFF0000, 0xFF00FF00, 0xFF00FF00});
    // Four pixels of 16 units each, moved along by two: green, then red.
    for (const char* terms : {"stripe 2 0 0 16 16", "stripe [ 1 0 0 2 ] [ 0 0 -1 0 ] 0 16 16"}) {
        folder.write("a.map", worldOf(cubeBrush(terms)));
        ASSERT_EQ(run({"convert", "a.map", "b.map"}), 0) << printed;
        for (const char* map : {"a.map", "b.map"}) {
            ASSERT_EQ(run({"render", map, "--view", "front", "--display", "unlit", "--size", "100x100", "-o", "a.png"}),
                      0)
                << printed;
            EXPECT_THAT(pixelAt(picture("a.png"), 28, 50), hasColor({0, 1, 0})) << map << terms;
            EXPECT_THAT(pixelAt(picture("a.png"), 72, 50), hasColor({1, 0, 0})) << map << terms;
        }
    }
}

TEST_F(Quake, ABadBrushIsSkippedWithItsLineAndAnythingWorseIsRefused) {
    const std::string good = cubeBrush("wall 0 0 0 1 1");
    const Scene level = imported(folder.write("a.map", worldOf(good + "{\n( 0 0 oops ) wall\n}\n" + good)));
    EXPECT_THAT(printed, testing::AllOf(HasSubstr("a.map"), HasSubstr("line 12")));
    EXPECT_EQ(firstNamed(level, "worldspawn").asNode()->children().size(), 2);
    folder.write("cut.map", "{\n\"classname\" \"worldspawn\"\n");
    EXPECT_EQ(run({"info", "cut.map"}), 1);
    EXPECT_THAT(printed, testing::AllOf(HasSubstr("cut.map"), HasSubstr("line")));
}

TEST_F(Quake, NoPropertyCanBreakOutOfItsQuotes) {
    folder.write("s.js", R"(level.add("marker", {properties: {classname: "door", "in\\": "maps\\", say: "\"}\n{"}});)");
    ASSERT_EQ(run({"script", "s.js", "-o", "a.diorama"}), 0) << printed;
    ASSERT_EQ(run({"convert", "a.diorama", "a.map"}), 0) << printed;
    EXPECT_THAT(printed, testing::AllOf(HasSubstr(R"(written as "in/")"), HasSubstr(R"(written as "say")")));
    const Scene level = imported(folder / "a.map");
    EXPECT_THAT(toJson(valueAt(firstNamed(level, "door"), "properties")),
                testing::AllOf(HasSubstr(R"("in/":"maps\\")"), HasSubstr(R"("say":"'}\\n{")")));
}

TEST_F(Quake, TextureNamesWithBracesSurviveARoundTrip) {
    folder.write("a.map", worldOf(cubeBrush("{fence 0 0 0 1 1") + cubeBrush(R"("}" 0 0 0 1 1)")));
    ASSERT_EQ(run({"convert", "a.map", "b.map"}), 0) << printed;
    ASSERT_EQ(run({"convert", "b.map", "c.map"}), 0) << printed;
    EXPECT_THAT(must(readFile(folder / "c.map")), testing::AllOf(HasSubstr(") {fence 0"), HasSubstr(R"() "}" 0)")));
}

TEST_F(Quake, RealMapsSurviveARoundTrip) {
    const std::vector<Path> maps = testData("data", {".map"});
    if (maps.empty()) {
        GTEST_SKIP() << "DIORAMA_TEST_DATA has no maps";
    }
    for (const Path& map : maps) {
        const std::vector<std::string> before = inventoryOf(imported(map));
        ASSERT_EQ(run({"convert", "in.diorama", "out.map"}), 0) << printed;
        const std::vector<std::string> after = inventoryOf(imported(folder / "out.map"));
        std::vector<std::string> changed;
        std::ranges::set_symmetric_difference(before, after, std::back_inserter(changed));
        EXPECT_THAT(changed, testing::IsEmpty()) << map;
    }
}

using Script = CommandLine;

TEST_F(Script, FindsChangesImportsRendersAndExports) {
    folder.write("s.js", R"(
        const [, green] = level.find({type: "box"}).sort((a, b) => level.toWorld(a)[0] - level.toWorld(b)[0]);
        level.set(green, "states/material/diffuse", [0, 0, 1, 1]);
        level.render("shot.png", ["--camera", "Main", "--size", "20x20"]);
        level.importFile("a.diorama").forEach(id => level.type(id) === "camera" && level.remove(id));
        print(level.find().length, level.describe("box").some(property => property.key === "size"));)");
    ASSERT_EQ(run({"script", "s.js", scene, "-o", "b.diorama"}), 0) << printed;
    EXPECT_EQ(printed, "5 true\n");
    EXPECT_THAT(pixelAt(picture("shot.png"), 10, 10), hasColor({0, 0, 1}));
    EXPECT_EQ(must(openFile(folder / "b.diorama")).scene.spatialCount(), 5);
}

TEST_F(Script, AnErrorGivesFileAndLineAndWritesNothing) {
    for (const char* second :
         {"level.add('box', {size: 'big'});", "nothing();", "let = = 3;", "level.set('r', 'translation/0', 0 / 0);"}) {
        folder.write("s.js", fmt::format("level.remove('g');\n{}\n", second));
        EXPECT_EQ(run({"script", "s.js", scene, "-o", "b.diorama"}), 1);
        EXPECT_THAT(printed, HasSubstr("s.js:2")) << second;
        EXPECT_FALSE(std::filesystem::exists(folder / "b.diorama"));
    }
}

TEST_F(Script, TheShippedExamplesWork) {
    const Path scripts = installPrefix() / "share/diorama/scripts";
    ASSERT_EQ(run({"script", scripts / "maze.js", "-o", "maze.diorama"}), 0) << printed;
    EXPECT_EQ(run({"check", "maze.diorama"}), 0) << printed;
    ASSERT_EQ(run({"script", scripts / "number-names.js", "maze.diorama", "-o", "maze.diorama"}), 0) << printed;
    EXPECT_EQ(firstNamed(must(openFile(folder / "maze.diorama")).scene, "Post_121").typeName(), "block");
    ASSERT_EQ(run({"script", scripts / "export-entities.js", "maze.diorama"}), 0) << printed;
    EXPECT_THAT(must(readFile(folder / "entities.json")), HasSubstr("Player Start"));
}

TEST_F(CommandLine, ABrokenPluginOrOneForAnotherVersionIsSkippedWithAMessage) {
    std::filesystem::create_directories(folder / "diorama/plugins");
    folder.write("diorama/plugins/junk.so", "not a library");
    std::string future = must(readFile(installPrefix() / "lib/diorama/plugins/quake.so"));
    // Metadata is CBOR: a text of three letters, then the number.
    future.replace(future.find("capi\x01"), 5, "capi\x07");
    folder.write("diorama/plugins/future.so", future);
    EXPECT_EQ(run({"info", scene}), 0);
    EXPECT_THAT(printed, testing::AllOf(HasSubstr("junk.so: it is not a Diorama plugin"),
                                        HasSubstr("future.so: it is for version 7")));
}

TEST_F(CommandLine, APluginThatIsSwitchedOffIsNotLoaded) {
    std::filesystem::create_directories(folder / "Diorama");
    folder.write("Diorama/Diorama.conf", "[plugins]\noff=quake\n");
    EXPECT_EQ(run({"convert", scene, "a.map"}), 2);
}

} // namespace

} // namespace diorama
