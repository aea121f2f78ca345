#include "engine/io/open_file.h"
#include "engine/render/frames.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

TEST(Tiles, MatchOnePassAtSizesThatDoNotDivideThePicture) {
    const Scene scene = must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene;
    const PixelRect picture{0, 0, 801, 603};
    const Frame frame = quadFrame(scene, picture, {});
    for (const int samples : {1, 4}) {
        const Bitmap whole = must(drawBitmap(testRenderer(), frame, {1024, samples}));
        EXPECT_GT(shareDiffering(whole, draw({picture.width, picture.height})), 0.2) << "the picture is empty";
        for (const int tile : {97, 500}) {
            EXPECT_LE(shareDiffering(whole, must(drawBitmap(testRenderer(), frame, {tile, samples}))), 1e-4)
                << tile << " pixels, " << samples << " samples";
        }
    }
}

TEST(Culling, RemovesNoPixel) {
    const Scene scene = must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene;
    for (const Camera* camera : scene.cameras()) {
        const std::string id = camera->id.text();
        EXPECT_EQ(
            shareDiffering(draw(frameOf(scene, 320, 200, {}, id)), draw(frameOf(scene, 320, 200, {.cull = false}, id))),
            0)
            << camera->name;
    }
}

TEST(TextureUnits, TooFewGiveTheSamePictureInMorePasses) {
    Sandbox folder;
    folder.writeImage("a.png", {0xffe08040, 0x8040c0f0, 0xff90ff20});
    folder.writeImage("b.png", {0x60ffffff, 0xff405060});
    const Scene scene =
        sceneOf({R"("camera":{"type":"camera","translation":[0,0,2]},"behind":{"type":"box","translation":[0.4,0,-1]},
        "ball":{"type":"sphere","radius":0.8,"states":{"alpha":{"blend":true},"fog":{"enabled":true,"end":6,"color":[0,0.3,0]}},"textures":[
        {"image":"a","apply":"modulate"},{"image":"b","apply":"decal"},{"image":"a","apply":"blend","scale":[3,1]},{"image":"b","apply":"add"},
        {"image":"a","apply":"combine","combine":{"rgb":{"function":"interpolate","sources":["previous","primary","texture"]}}},
        {"image":"b","apply":"decal","offset":[0.3,0]},{"image":"a","apply":"modulate","texgen":"environment"},{"image":"b","apply":"add"}]})",
                 R"("a":{"type":"image","file":"a.png"},"b":{"type":"image","file":"b.png"})"},
                folder.path());
    const Frame frame = frameOf(scene, 128, 128);
    for (const auto& [units, samples] : {std::pair(2, 1), {3, 4}, {4, 1}}) {
        const Bitmap whole = must(drawBitmap(testRenderer(), frame, {0, samples}));
        const auto limited = must(GlRenderer::create({.maxTextureUnits = units}));
        EXPECT_EQ(shareDiffering(whole, must(drawBitmap(*limited, frame, {50, samples}))), 0) << units;
    }
}

} // namespace

} // namespace diorama
