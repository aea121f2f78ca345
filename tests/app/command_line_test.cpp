#include "engine/io/image_reader.h"
#include "engine/io/process.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class CommandLine : public testing::Test {
protected:
    /// Runs the real program without a display. Gives its exit status, and keeps what it printed.
    int run(std::vector<std::string> arguments, const std::string& variable = "LANG=C") {
        const Sandbox logs;
        arguments.insert(arguments.begin(), {"/usr/bin/env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-C",
                                             folder.path(), variable, installPrefix() / "bin/diorama"});
        const int status = must(runProcess(arguments, logs / "log", std::chrono::minutes(2), nullptr));
        printed = must(readFile(logs / "log"));
        return status;
    }

    [[nodiscard]] Bitmap picture(std::string_view name) const {
        return must(decodeImage(must(readFile(folder / name))));
    }

    Sandbox folder;
    std::string printed;
    /// A red box, with a green one to its right.
    Path scene = folder.write("a.diorama", SceneText{R"("camera":{"type":"camera","name":"Main","translation":[3,0,3]},
        "r":{"type":"box","states":{"material":{"lit":false,"diffuse":[1,0,0,1]}}},
        "g":{"type":"box","translation":[3,0,0],"states":{"material":{"lit":false,"diffuse":[0,1,0,1]}}})"}
                                               .file());
};

TEST_F(CommandLine, RendersACameraAtAnySizeWithOrWithoutBackground) {
    ASSERT_EQ(run({"render", scene, "-o", "a.png", "--camera", "Main", "--size", "131x77", "--tile", "50", "--samples",
                   "1", "--transparent", "--no-cull"}),
              0)
        << printed;
    const Bitmap bitmap = picture("a.png");
    EXPECT_EQ(std::pair(bitmap.width, bitmap.height), std::pair(131, 77));
    EXPECT_EQ(pixelAt(bitmap, 65, 38), Vec4(0, 1, 0, 1));
    EXPECT_EQ(pixelAt(bitmap, 130, 0).a, 0);
}

TEST_F(CommandLine, EachViewLooksFromItsSide) {
    const Vec3 red(1, 0, 0);
    const Vec3 green(0, 1, 0);
    for (const auto& [view, x, expected] : {std::tuple("front", 15, red),
                                            {"back", 15, green},
                                            {"top", 15, red},
                                            {"bottom", 15, red},
                                            {"left", 50, red},
                                            {"right", 50, green}}) {
        ASSERT_EQ(run({"render", scene, "-o", "a.png", "--view", view, "--size", "100x100"}), 0) << printed;
        EXPECT_THAT(pixelAt(picture("a.png"), x, 50), hasColor(expected)) << view;
    }
    ASSERT_EQ(run({"render", scene, "-o", "a.png", "--view", "quad", "--size", "200x200"}), 0);
    EXPECT_THAT(pixelAt(picture("a.png"), 150, 150), hasColor(green));
}

TEST_F(CommandLine, ConvertsAndCounts) {
    ASSERT_EQ(run({"convert", scene, "b.diorama"}), 0) << printed;
    ASSERT_EQ(run({"info", "b.diorama", "--json"}), 0);
    EXPECT_THAT(printed, AllOf(HasSubstr(R"("nodes":3,"geometries":2,"meshes":1,"triangles":24)"),
                               HasSubstr(R"("lights":0,"cameras":1)"),
                               HasSubstr(R"("missing":[],"bounds":{"min":[-0.5,-0.5,-0.5],"max":[3.5,0.5,0.5]})")));
}

TEST_F(CommandLine, BadInputGivesOneMessageAndHarmsNothing) {
    folder.write("kept.png", "kept");
    for (const Path& file : {folder / "missing.glb", folder.write("empty.diorama", ""), folder.write("empty.fbx", ""),
                             folder.write("cut.diorama", R"({"diorama":1,"no)"), folder.write("cut.glb", "glTF\2"),
                             folder.write("notes.xyzzy", "hello")}) {
        EXPECT_EQ(run({"render", file, "-o", "kept.png"}), 1) << file;
        EXPECT_THAT(printed, HasSubstr(file.filename()));
        EXPECT_EQ(std::ranges::count(printed, '\n'), 1) << printed;
    }
    EXPECT_EQ(run({"render", scene, "-o", "kept.png", "--camera", "Other"}), 1);
    EXPECT_THAT(printed, HasSubstr("\"Main\""));
    EXPECT_EQ(must(readFile(folder / "kept.png")), "kept");
}

TEST_F(CommandLine, WrongUsageGivesStatus2) {
    for (const std::vector<std::string>& arguments :
         std::vector<std::vector<std::string>>{{"frobnicate"},
                                               {"render", scene},
                                               {"render", scene, "-o", "a.png", "--size", "0x5"},
                                               {"render", scene, "-o", "a.png", "--view", "aslant"},
                                               {"info"}}) {
        EXPECT_EQ(run(arguments), 2) << printed;
    }
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama"));
    EXPECT_EQ(run({"--help"}), 0);
    EXPECT_THAT(printed, HasSubstr("render"));
    EXPECT_EQ(run({"--version"}), 0);
    EXPECT_THAT(printed, testing::MatchesRegex("diorama [0-9.]+\n"));
}

TEST_F(CommandLine, WithoutOpenGlItSaysWhatToInstall) {
    EXPECT_EQ(run({"render", scene, "-o", "a.png"}, "__EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent"), 1);
    EXPECT_THAT(printed, HasSubstr("libgl1-mesa-dri"));
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama"));
}

} // namespace

} // namespace diorama
