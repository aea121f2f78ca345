#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/platform/process.h"
#include "engine/query/regions.h"
#include "engine/render/frames.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

std::size_t trianglesOf(const Scene& scene) {
    std::size_t count = 0;
    walk(scene.root(), [&](const Spatial& spatial) {
        count += spatial.asGeometry() ? spatial.asGeometry()->data()->triangleCount() : 0;
    });
    return count;
}

Bitmap overviewOf(const Scene& scene, const Scene& framed) {
    const PixelRect picture{0, 0, 128, 128};
    return draw(frameOfViews(
        scene, std::array{standardView(framed.root().worldBound().box(), ViewDirection::Perspective, picture)}, picture,
        {}));
}

void expectSameShape(const Scene& scene, const Scene& again) {
    const Box box = vertexBox(scene.root());
    EXPECT_EQ(trianglesOf(again), trianglesOf(scene));
    EXPECT_THAT(vertexBox(again.root()).min, isNear(box.min, 1e-5 * length(box.size())));
    EXPECT_THAT(vertexBox(again.root()).max, isNear(box.max, 1e-5 * length(box.size())));
}

class ModelExport : public testing::Test {
protected:
    Scene roundTrip(std::string_view name, std::span<const Spatial* const> only = {}) {
        losses = must(exportModel(scene, folder / name, {.only = only}));
        OpenedFile opened = must(openFile(folder / name));
        EXPECT_THAT(opened.warnings, testing::IsEmpty());
        return std::move(opened.scene);
    }

    Sandbox folder;
    Path image = folder.writeImage("red & blue.png", {0xffff0000, 0xff0000ff});
    Scene scene = sceneOf(
        {R"(
        "g":{"type":"node","name":"Hall","order":"a","translation":[1,0,0],"scale":[1,2,1],"states":{"fog":{"enabled":true,"end":60}}},
        "a":{"type":"box","name":"Crate\nv 9 9 9","parent":"g","order":"a","rotation":[0,0,1,3],"surfaces":["s"],"properties":{"loot":[1,2],"hp":5}},
        "b":{"type":"box","name":"Mirrored","parent":"g","order":"b","translation":[2,0,0],"scale":[-1,1,1],"surfaces":["s"]},
        "l":{"type":"light","name":"Lamp","order":"b","translation":[2,3,3],"diffuse":[1,0.9,0.8],"intensity":2,"scope":["g"]},
        "c":{"type":"camera","name":"Eye","order":"c","fov":40})",
         R"("i":{"type":"image","file":"red & blue.png"},"s":{"type":"surface","name":"Paint","textures":[{"image":"i","apply":"modulate","scale":[2,1],"wrapU":"repeat"}]})"},
        folder.path());
    Warnings losses;
};

TEST_F(ModelExport, GltfComesBackWithItsTreeInstancesPropertiesAndLook) {
    for (const char* name : {"level één.glb", "level één.gltf"}) {
        const Scene again = roundTrip(name);
        expectSameShape(scene, again);
        EXPECT_EQ(shareDiffering(overviewOf(again, scene), overviewOf(scene, scene)), 0);
        const auto parts = again.root().children().front()->asNode()->children();
        EXPECT_EQ(parts[0]->name, objectIn(scene, "a").name);
        EXPECT_TRUE(*parts[0]->properties == *objectIn(scene, "a").properties);
        EXPECT_EQ(parts[0]->asGeometry()->mesh.id, parts[1]->asGeometry()->mesh.id);
        EXPECT_EQ(again.lights().front()->scope, std::vector{parts[0]->parent()->id});
        EXPECT_EQ(again.cameras().front()->fov, 40);
        EXPECT_THAT(losses, AllOf(Contains(HasSubstr("fog")), Contains(HasSubstr("Lamp"))));
    }
}

TEST_F(ModelExport, AGlbNeedsNoOtherFile) {
    must(exportModel(scene, folder / "a.glb"));
    std::filesystem::remove(image);
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.glb"));
    EXPECT_THAT(missingFiles(must(openFile(folder / "a.glb")).scene), testing::IsEmpty());
}

TEST_F(ModelExport, ObjAndStlKeepTheShapeAndMirroredObjectsStayOutsideOut) {
    for (const char* name : {"my level.obj", "my level.STL"}) {
        const Scene again = roundTrip(name);
        expectSameShape(scene, again);
        EXPECT_THAT(losses, AllOf(Contains(HasSubstr("lights")), Contains(HasSubstr("Eye")),
                                  Contains(HasSubstr("properties"))));
        double volume = 0;
        walk(again.root(), [&](const Spatial& spatial) {
            const MeshData& mesh = spatial.asGeometry() ? *spatial.asGeometry()->data() : *emptyMesh();
            for (std::uint32_t i = 0; i < mesh.triangleCount(); ++i) {
                const glm::uvec3 corner = mesh.corners(mesh.parts.front(), i);
                volume += dot(mesh.positions[corner.x], cross(mesh.positions[corner.y], mesh.positions[corner.z])) / 6;
            }
        });
        EXPECT_NEAR(volume, 4, 1e-4);
    }
}

TEST_F(ModelExport, ASelectionStaysWhereItIsInTheWorld) {
    const Scene again = roundTrip("part.glb", std::array{&objectIn(scene, "b")});
    EXPECT_EQ(vertexBox(again.root()), vertexBox(objectIn(scene, "b")));
    EXPECT_THAT(again.lights(), testing::IsEmpty());
}

TEST_F(ModelExport, NamesInTheSceneCannotLeadOutOfTheFolderAndAFailureLeavesNothing) {
    change(scene, "i", "name", "../../escape");
    std::filesystem::create_directories(folder / "out/taken.gltf");
    EXPECT_THAT(errorOf(exportModel(scene, folder / "out/taken.gltf")), HasSubstr("taken.gltf"));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / "out"), {}), 1);
    must(exportModel(scene, folder / "out/a.gltf"));
    EXPECT_THAT(folder.fileNames(), ElementsAre("out", "red & blue.png"));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / "out/a.textures"), {}), 1);
}

TEST_F(ModelExport, AChainOf100000GroupsOverflowsNoStack) {
    std::string nodes = R"("0":{"type":"node"},"leaf":{"type":"box","parent":"99999"})";
    for (int i = 1; i < 100'000; ++i) {
        nodes += fmt::format(R"(,"{}":{{"type":"node","parent":"{}"}})", i, i - 1);
    }
    scene = sceneOf({nodes});
    expectSameShape(scene, roundTrip("deep.glb"));
}

TEST_F(ModelExport, EverythingPassesTheKhronosValidatorAndRealScenesComeBackTheSame) {
    std::vector<Path> sources = testData("data", {".gltf", ".fbx", ".obj", ".dae", ".ply"});
    std::ranges::copy(filesBelow(sourcePath("tests/conformance/scenes"), {".diorama"}), std::back_inserter(sources));
    std::vector<std::string> command{"/usr/bin/env", "node", sourcePath("tests/support/validate_gltf.js")};
    const auto exported = [&](const Scene& source, std::string_view extension) {
        command.push_back(folder / fmt::format("{}{}", command.size(), extension));
        must(exportModel(source, command.back()));
        return command.back();
    };
    for (const char* extension : {".glb", ".gltf"}) {
        exported(Scene(), extension);
        exported(scene, extension);
        exported(must(openFile(sourcePath("tests/files/version1/everything.diorama"))).scene, extension);
        exported(must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene, extension);
    }
    for (const Path& file : sources) {
        SCOPED_TRACE(file);
        const Scene source = must(openFile(file)).scene;
        const Scene again = must(openFile(exported(source, ".glb"))).scene;
        EXPECT_EQ(trianglesOf(again), trianglesOf(source));
        if (missingFiles(source).empty()) {
            EXPECT_LE(shareDiffering(overviewOf(again, source), overviewOf(source, source)), 0.002);
        }
    }
    if (!std::getenv("DIORAMA_GLTF_VALIDATOR")) {
        GTEST_SKIP() << "DIORAMA_GLTF_VALIDATOR is not set";
    }
    EXPECT_EQ(must(runProcess(command, folder / "log", std::chrono::minutes(5), nullptr)), 0)
        << must(readFile(folder / "log"));
}

} // namespace

} // namespace diorama
