#include "engine/format/image_reader.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/render/frames.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

TEST(Conformance, MatchesFixedFunctionOpenGlWholeAndInTiles) {
    const std::vector<Path> files = filesBelow(sourcePath("tests/conformance/scenes"), {".diorama"});
    ASSERT_FALSE(files.empty());

    testRenderer();
    const auto twoUnits = must(GlRenderer::create({.maxTextureUnits = 2}));
    for (Path file : files) {
        const Scene scene = must(openFile(file)).scene;
        const Frame frame = frameOf(scene, 384, 288, {}, scene.cameras().front()->id.text());
        const Bitmap reference = must(decodeImage(must(readFile(file.replace_extension(".png")))));
        EXPECT_LE(shareDiffering(draw(frame), reference), 0.005) << file;
        EXPECT_LE(shareDiffering(draw(frame, 101), reference), 0.005) << file << " in tiles";
        EXPECT_LE(shareDiffering(must(drawBitmap(*twoUnits, frame, {0, 1})), reference), 0.005)
            << file << " with two texture units";
    }
}

TEST(Conformance, RealModelsGiveTheSamePictureAfterConversion) {
    const std::vector<Path> files = testData("data", {".gltf", ".glb", ".fbx", ".obj", ".dae", ".ply", ".stl"});
    if (files.empty()) {
        GTEST_SKIP() << "DIORAMA_TEST_DATA has no models";
    }
    const auto pictureOf = [](const Scene& scene) {
        const PixelRect picture{0, 0, 96, 96};
        return draw(frameOfViews(
            scene, std::array{standardView(scene.root().worldBound().box(), ViewDirection::Perspective, picture)},
            picture, {}));
    };
    for (const Path& file : files) {
        const Result<OpenedFile> opened = openFile(file);
        if (!opened) {
            ADD_FAILURE() << opened.error().message;
            continue;
        }
        const Sandbox folder;
        must(saveScene(opened->scene, folder / "copy.diorama"));
        EXPECT_TRUE(pictureOf(opened->scene).pixels == pictureOf(must(openFile(folder / "copy.diorama")).scene).pixels)
            << file;
    }
}

} // namespace

} // namespace diorama
