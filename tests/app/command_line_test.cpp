#include "tests/app/command_line.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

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

TEST_F(CommandLine, RendersAMomentOrANumberedSequence) {
    folder.write("b.diorama", SceneText{R"("camera":{"type":"camera","name":"Main","translation":[0,0,3]},
        "r":{"type":"box","states":{"material":{"lit":false}},
             "controllers":[{"property":"states/material/diffuse","times":[0,1],"values":[0,0,0,1,1,0,0,1]}]})"}
                                  .file());
    ASSERT_EQ(run({"render", "b.diorama", "-o", "f.png", "--camera", "Main", "--size", "9x9", "--time", "0.2",
                   "--frames", "1-2", "--fps", "5"}),
              0)
        << printed;
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "b.diorama", "f-0001.png", "f-0002.png"));
    EXPECT_THAT(pixelAt(picture("f-0002.png"), 4, 4), hasColor({0.6, 0, 0}));
    EXPECT_EQ(run({"render", "b.diorama", "-o", "f.png", "--clip", "Run"}), 1);
    EXPECT_THAT(printed, HasSubstr("no clip named \"Run\""));
}

TEST_F(CommandLine, AViewOfTheWholeSceneHoldsStillThroughASequence) {
    folder.write("b.diorama", SceneText{R"("a":{"type":"box","states":{"material":{"lit":false,"diffuse":[1,0,0,1]}},
             "controllers":[{"property":"translation","times":[0,1],"values":[0,0,0,4,0,0]}]})"}
                                  .file());
    ASSERT_EQ(run({"render", "b.diorama", "-o", "f.png", "--view", "front", "--size", "100x100", "--frames", "0-1",
                   "--fps", "1"}),
              0)
        << printed;
    EXPECT_THAT(pixelAt(picture("f-0000.png"), 15, 50), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(picture("f-0001.png"), 15, 50), testing::Not(hasColor({1, 0, 0})));
    EXPECT_THAT(pixelAt(picture("f-0001.png"), 85, 50), hasColor({1, 0, 0}));
}

TEST_F(CommandLine, CheckFailsOnAProblemAndNamesIt) {
    EXPECT_EQ(run({"check", scene}), 0) << printed;
    folder.write("b.diorama", SceneText{R"("a":{"type":"box","name":"Flat","scale":[1,0,1]})"}.file());
    EXPECT_EQ(run({"check", "b.diorama", "--json"}), 1);
    EXPECT_THAT(printed, AllOf(HasSubstr(R"("kind":"zeroScale")"), HasSubstr(R"("name":"Flat")")));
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

TEST_F(CommandLine, WritesOnePictureForEachCameraUnderSafeNames) {
    folder.write(
        "a.diorama",
        SceneText{
            R"("a":{"type":"camera","name":"../Gate"},"b":{"type":"camera","name":"Hall"},"c":{"type":"camera","name":"Hall"})"}
            .file());
    ASSERT_EQ(run({"render", scene, "-o", "shot.jpg", "--all-cameras", "--size", "32x32"}), 0) << printed;
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.diorama", "shot-.._Gate.jpg", "shot-Hall-2.jpg", "shot-Hall.jpg"));
}

TEST_F(CommandLine, AMapSaysWhereARegionsPixelsLie) {
    ASSERT_EQ(run({"render", scene, "-o", "a.png", "--view", "top", "--pixels-per-metre", "16", "--size", "128x64",
                   "--region", "64,0,64,48", "--map"}),
              0)
        << printed;
    EXPECT_THAT(must(readFile(folder / "a.map.json")),
                AllOf(HasSubstr(R"("width":64,"height":48)"),
                      HasSubstr(R"("origin":[1.5,0,-2],"right":[0.0625,0,0],"down":[0,0,0.0625])"),
                      HasSubstr(R"("world_to_pixel":[[16,0,0,-24],[0,0,16,32],[0,0,0,1]])")));
    EXPECT_THAT(pixelAt(picture("a.png"), 24, 32), hasColor({0, 1, 0}));
}

TEST_F(CommandLine, LimitsAreNamedBeforeTheSceneIsOpened) {
    for (const auto& [output, option, value, limit] : {std::tuple("a.jpg", "--size", "70000x10", "65500"),
                                                       {"a.png", "--size", "250001x10", "250000"},
                                                       {"a.pdf", "--dpi", "1", "200"},
                                                       {"a.bmp", "--dpi", "96", ".png"},
                                                       {"a.png", "--scale", "1:0", "1:100"}}) {
        EXPECT_EQ(run({"render", "missing.diorama", "-o", output, option, value}), 2);
        EXPECT_THAT(printed, HasSubstr(limit));
    }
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

TEST_F(CommandLine, ConvertExportsAndListsWhatIsLost) {
    ASSERT_EQ(run({"convert", scene, "b.obj", "--unit", "cm"}), 0) << printed;
    EXPECT_THAT(printed, AllOf(HasSubstr("cameras are left out"), HasSubstr("Main")));
    EXPECT_THAT(must(readFile(folder / "b.obj")), HasSubstr("v 0.035 "));
    EXPECT_EQ(run({"convert", scene, "b.fbx"}), 2);
}

TEST_F(CommandLine, DiffGivesStatus1OnlyForAChange) {
    ASSERT_EQ(run({"convert", scene, "b.diorama"}), 0);
    EXPECT_EQ(run({"diff", scene, "b.diorama"}), 0) << printed;
    EXPECT_EQ(run({"diff", scene, folder.write("empty", SceneText().file())}), 1);
    EXPECT_THAT(printed, HasSubstr("removed camera \"Main\""));
}

TEST_F(CommandLine, WorksAsAGitMergeDriver) {
    ASSERT_EQ(shell(R"(git init -qb main; git config user.name test; git config user.email test@example.invalid
        git config merge.diorama.driver "diorama merge %O %A %B -o %A"; echo '*.diorama merge=diorama' >.gitattributes
        git add a.diorama; git commit -qm base
        edit() { git checkout -qb "$1" main; sed -i "$2" a.diorama; git commit -qam "$1"; }
        edit colour 's/\[0,1,0,1\]/[0,0,1,1]/'; edit far 's/\[3,0,0\]/[9,0,0]/'; edit near 's/\[3,0,0\]/[1,0,0]/'
        git merge -m merge colour)"),
              0)
        << printed;
    EXPECT_THAT(must(readFile(scene)), HasSubstr(R"("translation":[1,0,0],"states":{"material":{"diffuse":[0,0,1,1])"));
    EXPECT_EQ(shell("git merge far"), 1);
    EXPECT_THAT(printed, HasSubstr("box g: translation: ours is (1, 0, 0) and theirs is (9, 0, 0)"));
    EXPECT_EQ(run({"info", scene}), 0);
}

TEST_F(CommandLine, ThePublishedSchemaIsCurrentAndAcceptsWhatIsWrittenButNotWhatIsRefused) {
    const Path schema = sourcePath("docs/diorama.schema.json");
    ASSERT_EQ(run({"schema"}), 0);
    EXPECT_TRUE(printed == must(readFile(schema))) << "run: diorama schema >docs/diorama.schema.json";
    const auto validate = [&](const Path& file) {
        return must(runProcess({"/usr/bin/python3", "-m", "jsonschema", "-i", file, schema}, folder / "log",
                               std::chrono::minutes(1), nullptr));
    };
    for (const char* source : {"tests/files/version1/everything.diorama", "resources/samples/courtyard.diorama",
                               "tests/fuzz/inputs/gltf/seed.gltf"}) {
        ASSERT_EQ(run({"convert", sourcePath(source), "b.diorama"}), 0) << printed;
        EXPECT_EQ(validate(folder / "b.diorama"), 0) << must(readFile(folder / "log"));
    }
    EXPECT_EQ(
        validate(folder.write("bad.diorama", SceneText{R"("a":{"type":"box","states":{"fog":{"end":"far"}}})"}.file())),
        1);
}

TEST_F(CommandLine, TheSamplesHaveNoProblems) {
    for (const char* sample : {"resources/samples/courtyard.diorama", "resources/samples/gallery.diorama"}) {
        EXPECT_EQ(run({"check", sourcePath(sample)}), 0) << printed;
    }
}

} // namespace

} // namespace diorama
