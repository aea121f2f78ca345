#include "engine/format/open_file.h"
#include "engine/render/frames.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

TEST(Tiles, MatchOnePassAtSizesThatDoNotDivideThePicture) {
    const Scene scene = must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene;
    const PixelRect picture{0, 0, 801, 603};
    for (const auto& [samples, mode] : {std::pair(1, DisplayMode::Lit),
                                        {4, DisplayMode::Lit},
                                        {1, DisplayMode::Wireframe},
                                        {4, DisplayMode::Wireframe}}) {
        const Frame frame =
            frameOfViews(scene, quadViews(scene.root().worldBound().box(), picture), picture, {.display = {mode}});
        const Bitmap whole = must(drawBitmap(testRenderer(), frame, {1024, samples}));
        EXPECT_GT(shareDiffering(whole, draw({picture.width, picture.height})), 0.2) << "the picture is empty";
        for (const int tile : {97, 500}) {
            EXPECT_LE(shareDiffering(whole, must(drawBitmap(testRenderer(), frame, {tile, samples}))), 1e-4)
                << tile << " pixels, " << samples << " samples";
        }
    }
}

/// Glass, fog, a wireframe, particles, points, lines and text on the screen.
Scene medley() {
    return sceneOf(
        {R"("camera":{"type":"camera","translation":[0.3,0.4,4]},"flat":{"type":"camera","projection":"orthographic","height":4,"translation":[0,0,4],"rotation":[0.05,0.02,0,1]},
        "floor":{"type":"plane","size":[30,30],"translation":[0,-1,0]}, "wire":{"type":"sphere","translation":[-1.3,0,0],"segments":9,"rings":5,"states":{"wireframe":{"enabled":true}}},
        "glass":{"type":"box","translation":[0.4,0,1],"states":{"alpha":{"blend":true},"material":{"diffuse":[0,1,1,0.4]}}},
        "dust":{"type":"particles","size":[4,3,2],"count":60,"particleSize":0.15}, "points":{"type":"geometry","mesh":"m"},
        "text":{"type":"text","text":"Level 1","screen":"front","translation":[0.1,0.8,0],"scale":[0.3,0.3,0.3]})",
         R"("m":{"type":"mesh","positions":[-2,1,0, -1,1.3,0, 0,0.9,0, 1,1.2,0, 2,-0.5,0],"parts":[{"primitive":"points","first":0,"count":5},{"primitive":"lineLoop","first":0,"count":5}]})",
         R"("states":{"fog":{"enabled":true,"end":15,"color":[0.3,0.3,0.6],"apply":"pixel"},"dither":{"enabled":true}})"});
}

TEST(Tiles, KeepWideLinesPointsAndEverythingElseWhole) {
    const Scene scene = medley();
    for (const char* camera : {"camera", "flat"}) {
        for (const auto& [samples, supersample] : {std::pair(1, 1), {4, 1}, {1, 2}}) {
            Frame frame = frameOf(scene, 521, 397, {.pixelScale = 7, .selection = {&objectIn(scene, "glass")}}, camera);
            frame.transparent = samples == 4;
            const Bitmap whole = must(drawBitmap(testRenderer(), frame, {1024, samples, supersample}));
            EXPECT_LE(shareDiffering(whole, must(drawBitmap(testRenderer(), frame, {37, samples, supersample}))), 1e-4)
                << camera << samples << supersample;
        }
    }
}

TEST(Tiles, RegionsPutTogetherEqualTheWhole) {
    const Frame frame = frameOf(medley(), 301, 203, {.pixelScale = 3});
    const Bitmap whole = must(drawBitmap(testRenderer(), frame));
    Bitmap joined = {whole.width, whole.height, false, std::vector<std::uint8_t>(whole.pixels.size())};
    for (const PixelRect& region : {PixelRect{0, 0, 301, 77}, {0, 77, 133, 126}, {133, 77, 168, 126}}) {
        const Bitmap part = must(drawBitmap(testRenderer(), frame, {.region = region}));
        for (std::ptrdiff_t y = 0; y < region.height; ++y) {
            std::copy_n(&part.pixels[4 * y * region.width], 4 * region.width,
                        &joined.pixels[4 * ((region.y + y) * whole.width + region.x)]);
        }
    }
    EXPECT_LE(shareDiffering(whole, joined), 1e-4);
}

TEST(Tiles, AGigapixelPictureHasItsEdgesInTheRightPlace) {
    const Scene scene = sceneOf(
        {R"("camera":{"type":"camera","projection":"orthographic","height":100,"translation":[0,0,4]},"a":{"type":"panel","size":[80.02,60.01]})",
         "", R"("states":{"material":{"lit":false}})"});
    const Bitmap corner = must(drawBitmap(testRenderer(), frameOf(scene, 100'000, 100'000),
                                          {.tileSize = 7, .region = {{90'000, 80'000, 20, 20}}}));
    EXPECT_THAT(pixelAt(corner, 9, 4), hasColor(Vec3(0.8)));
    EXPECT_THAT(pixelAt(corner, 10, 4), hasColor(Vec3(0)));
    EXPECT_THAT(pixelAt(corner, 9, 5), hasColor(Vec3(0)));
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
