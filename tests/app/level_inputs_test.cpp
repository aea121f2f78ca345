#include "editor/document/document.h"
#include "engine/format/open_file.h"
#include "tests/app/command_line.h"

namespace diorama {

namespace {

/// A level with a texture, an imported mesh, and a prefab that places a glTF model and an OBJ model.
class OwnInputs : public CommandLine {
protected:
    OwnInputs() {
        folder.writeImage("wall.png", {0xffff0000});
        folder.write("shared.mtl", "newmtl red\nKd 1 0 0\n");
        folder.write("rock.obj", "mtllib shared.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        folder.write("imported.stl", "solid");
        folder.write("room.diorama", SceneText{R"("kit":{"type":"prefab","file":"kit.gltf"},
                                                  "rock":{"type":"prefab","file":"rock.obj"})"}
                                         .file());
        folder.write("level.diorama", SceneText{R"("wall":{"type":"box","textures":[{"image":"wall.png"}]},
                                  "room":{"type":"prefab","file":"room.diorama"},
                                  "camera":{"type":"camera","name":"Main"})",
                                                R"("wall.png":{"type":"image","file":"wall.png"},
                                  "slab":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,0],"originFile":"imported.stl"})"}
                                          .file());
        EXPECT_EQ(shell("diorama convert a.diorama buffers.gltf; mv buffers.gltf kit.gltf"), 0) << printed;
    }

    [[nodiscard]] std::map<Path, std::string> contents() const {
        std::map<Path, std::string> files;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
            files[entry.path()] = readFile(entry.path()).value_or("");
        }
        return files;
    }

    void expectRefusal(const std::string& arguments) {
        const std::map<Path, std::string> before = contents();
        EXPECT_EQ(shell("diorama " + arguments), 1) << arguments;
        EXPECT_THAT(printed, testing::HasSubstr("this would overwrite")) << arguments;
        EXPECT_TRUE(contents() == before) << arguments;
    }
};

TEST_F(OwnInputs, ATextureIsKeptUnderEverySpellingAndLink) {
    ASSERT_EQ(shell("ln -s wall.png soft.png; ln wall.png hard.png; mkdir sub; ln -s .. sub/up"), 0);
    for (const std::string output : {"wall.png", "$PWD/sub/../wall.png", "sub/up/wall.png", "soft.png", "hard.png"}) {
        expectRefusal("render level.diorama -o " + output);
    }
}

TEST_F(OwnInputs, PrefabsAndModelsAreKeptAtAnyDepth) {
    for (const std::string output : {"room.diorama", "room.diorama --pack", "kit.gltf", "rock.obj", "imported.stl"}) {
        expectRefusal("convert level.diorama " + output);
    }
}

TEST_F(OwnInputs, AModelsBufferAndMaterialsAreKeptFromAnExportsSideFiles) {
    expectRefusal("convert level.diorama buffers.gltf");
    expectRefusal("convert level.diorama shared.obj");
}

TEST_F(OwnInputs, NoPictureOfASequenceIsWrittenIfOneWouldReplaceATexture) {
    ASSERT_EQ(shell("ln wall.png f-0002.png; ln wall.png f-Main.png"), 0);
    expectRefusal("render level.diorama -o f.png --frames 0-3");
    expectRefusal("render level.diorama -o f.png --all-cameras");
}

TEST_F(OwnInputs, AMapAndDeepZoomTilesReplaceNoInput) {
    ASSERT_EQ(shell("ln -s level.diorama top.map.json; touch zoom.dzi; mkdir zoom_files; mv wall.png zoom_files; "
                    "ln -s zoom_files/wall.png ."),
              0);
    expectRefusal("render level.diorama -o top.png --map");
    expectRefusal("render level.diorama -o zoom.dzi");
}

TEST_F(OwnInputs, AStoredMeshIsKept) {
    std::filesystem::copy(sourcePath("tests/files/version1"), folder / "frozen",
                          std::filesystem::copy_options::recursive);
    ASSERT_EQ(shell("ln frozen/everything.assets/*.mesh hard.stl; ln -s frozen/everything.assets/*.mesh soft.stl"), 0);
    expectRefusal("convert frozen/everything.diorama hard.stl");
    expectRefusal("convert frozen/everything.diorama soft.stl");
}

TEST_F(OwnInputs, BenchAndMergeKeepThemToo) {
    expectRefusal("bench level.diorama --camera Main --image wall.png");
    expectRefusal("merge level.diorama level.diorama level.diorama -o room.diorama");
}

TEST_F(OwnInputs, AMergeKeepsTheImageOfAPlacedModel) {
    folder.writeImage("bark.png", {0xff00ff00});
    folder.write("kit.gltf", R"({"asset":{"version":"2.0"},"images":[{"uri":"bark.png"}]})");
    expectRefusal("merge room.diorama room.diorama room.diorama -o bark.png");
}

TEST_F(OwnInputs, AScriptKeepsThemToo) {
    for (const char* call :
         {"level.exportFile('kit.gltf')", "level.render('wall.png')", "level.writeText('shared.mtl', '')"}) {
        folder.write("write.js", call);
        expectRefusal("script write.js level.diorama");
    }
    folder.write("nothing.js", "");
    expectRefusal("script nothing.js level.diorama -o room.diorama");
}

TEST_F(OwnInputs, SaveAsKeepsAPrefabBehindALink) {
    std::filesystem::create_symlink("room.diorama", folder / "link.diorama");
    Document document;
    document.reset(must(openFile(folder / "level.diorama")).scene, folder / "level.diorama");
    EXPECT_THAT(errorOf(document.save(folder / "link.diorama")), testing::HasSubstr("this would overwrite"));
}

TEST_F(OwnInputs, AModelMayBeEditedInPlace) {
    folder.write("add.js", R"(level.add("box", {name: "Added"});)");
    EXPECT_EQ(shell("diorama script add.js kit.gltf -o kit.gltf"), 0) << printed;
    EXPECT_THAT(must(readFile(folder / "kit.gltf")), testing::HasSubstr("Added"));
}

TEST_F(OwnInputs, ALevelMayReplaceItselfAndItsEarlierExports) {
    EXPECT_EQ(shell("for turn in 1 2; do for out in level.diorama out.gltf out.obj; do "
                    "diorama convert level.diorama $out; done; done"),
              0)
        << printed;
}

} // namespace

} // namespace diorama
