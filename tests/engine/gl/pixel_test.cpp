#include "engine/format/scene_file.h"
#include "engine/reflect/codec.h"
#include "tests/support/pictures.h"

#include <set>

namespace diorama {

namespace {

// The camera sees the square from (-1, -1) to (1, 1), five metres away, at 64 pixels a side.
constexpr int pixelsAcross = 64;
constexpr const char* frontCamera =
    R"("camera":{"type":"camera","projection":"orthographic","height":2,"translation":[0,0,5]},)";
constexpr const char* white = R"("states":{"material":{"lit":false,"diffuse":[1,1,1,1]}})";

/// The world position at the middle of a pixel.
Vec3 centreOf(int x, int y) {
    return {(x + 0.5) / pixelsAcross * 2 - 1, 1 - (y + 0.5) / pixelsAcross * 2, 0};
}

Bitmap picture(SceneText text, const Path& folder = {}) {
    text.nodes.insert(0, frontCamera);
    return draw(frameOf(sceneOf(text, folder), pixelsAcross, pixelsAcross));
}

std::string unlit(std::string_view color, std::string_view more = {}) {
    return fmt::format(R"("states":{{"material":{{"lit":false,"diffuse":[{}]}}{}}})", color, more);
}

std::string wall(std::string_view keys) {
    return fmt::format(R"("wall":{{"type":"panel","size":[2,2],{}}})", keys);
}

TEST(Pixels, PixelShadingFollowsTheFormulaAtEveryPixel) {
    const Bitmap bitmap = picture(
        {wall(
             R"("states":{"shade":{"mode":"pixel"},"material":{"diffuse":[0.5,0.4,0.3,1],"specular":[0,0,0.5],"shininess":8}})") +
         R"(,"lamp":{"type":"light","translation":[0.3,0,1],"diffuse":[1,1,1],"specular":[1,1,1],"attenuate":true,"quadratic":0.2})"});
    for (const auto& [x, y] : {std::pair(40, 32), {5, 9}, {60, 50}}) {
        const Vec3 toLight = Vec3(0.3, 0, 1) - centreOf(x, y);
        const Vec3 l = normalize(toLight);
        const double highlight = std::pow(normalize(l + Vec3(0, 0, 1)).z, 8);
        EXPECT_THAT(pixelAt(bitmap, x, y), hasColor(0.04 + (l.z * Vec3(0.5, 0.4, 0.3) + Vec3(0, 0, 0.5 * highlight)) /
                                                               (1 + 0.2 * lengthSquared(toLight))));
    }
}

TEST(Pixels, PixelShadingTurnsTheNormalOfABackFace) {
    const Bitmap bitmap =
        picture({wall(R"("rotation":[0,1,0,0],"states":{"shade":{"mode":"pixel"},"cull":{"enabled":false}})") +
                 R"(,"sun":{"type":"light","light":"directional","diffuse":[1,1,1]})"});
    EXPECT_THAT(pixelAt(bitmap, 32, 32), hasColor(Vec3(0.84)));
}

TEST(Pixels, RangeAndInnerAngleFadeASpot) {
    const Bitmap bitmap = picture(
        {wall(R"("states":{"shade":{"mode":"pixel"}})") +
         R"(,"spot":{"type":"light","light":"spot","translation":[0,0,1],"diffuse":[1,1,1],"range":2,"angle":40,"innerAngle":10})"});
    const Vec3 toLight = Vec3(0, 0, 1) - centreOf(44, 32);
    const double cosine = normalize(toLight).z;
    const double edge =
        (cosine - std::cos(glm::radians(40.0))) / (std::cos(glm::radians(10.0)) - std::cos(glm::radians(40.0)));
    EXPECT_THAT(pixelAt(bitmap, 44, 32),
                hasColor(Vec3(0.04 + 0.8 * cosine * edge * edge * (1 - std::pow(length(toLight) / 2, 4)))));
    EXPECT_THAT(pixelAt(bitmap, 1, 1), hasColor(Vec3(0.04)));
}

TEST(Pixels, TwentyLightsAllCount) {
    std::string nodes = wall(R"("name":"")");
    for (int i = 0; i < 20; ++i) {
        nodes += fmt::format(R"(,"sun{}":{{"type":"light","light":"directional","diffuse":[0.05,0.025,0]}})", i);
    }
    EXPECT_THAT(pixelAt(picture({nodes}), 32, 32), hasColor({0.84, 0.44, 0.04}));
}

TEST(Pixels, VertexFogInterpolatesWhatPixelFogWorksOut) {
    const auto fogged = [](std::string_view rate) {
        const std::string fog =
            fmt::format(R"(,"fog":{{"enabled":true,"function":"exp","density":0.3,"apply":"{}"}})", rate);
        return pixelAt(
            picture({R"("ramp":{"type":"geometry","mesh":"m",)" + unlit("1,1,1,1", fog) + "}",
                     R"("m":{"type":"mesh","primitive":"triangleStrip","positions":[-1,1,4,-1,-1,4,1,1,-4,1,-1,-4]})"}),
            32, 32);
    };
    const double along = 32.5 / pixelsAcross;
    EXPECT_THAT(fogged("vertex"), hasColor(Vec3(glm::mix(std::exp(-0.3), std::exp(-0.3 * 9), along))));
    EXPECT_THAT(fogged("pixel"), hasColor(Vec3(std::exp(-0.3 * (1 + 8 * along)))));
}

TEST(Pixels, WireframeDrawsEdgesAlone) {
    const Bitmap bitmap = picture({R"("a":{"type":"panel","size":[1.03125,1.03125],)" +
                                   unlit("1,1,1,1", R"(,"wireframe":{"enabled":true})") + "}"});
    EXPECT_THAT(pixelAt(bitmap, 15, 25), hasColor(Vec3(1)));
    EXPECT_THAT(pixelAt(bitmap, 20, 32), hasColor(Vec3(0)));
}

TEST(Pixels, DitherMixesTheTwoNearestLevels) {
    const Bitmap bitmap =
        picture({wall(unlit(fmt::format("{},0,0,1", 100.25 / 255), R"(,"dither":{"enabled":true})"))});
    std::multiset<long> levels;
    for (int i = 0; i < 64; ++i) {
        levels.insert(std::lround(255 * pixelAt(bitmap, i % 8, i / 8).r));
    }
    EXPECT_EQ(levels.count(100), 48U);
    EXPECT_EQ(levels.count(101), 16U);
}

TEST(Pixels, AffineCorrectionSplitsAnImageInTheMiddleOfThePicture) {
    Sandbox folder;
    folder.writeImage("halves.png", {0xffff0000, 0xff0000ff});
    Scene scene = sceneOf(
        {R"("camera":{"type":"camera","fov":90},"a":{"type":"geometry","mesh":"m","textures":[{"image":"i","magFilter":"nearest","minFilter":"nearest"}]})",
         R"("i":{"type":"image","file":"halves.png"},"m":{"type":"mesh","primitive":"triangleStrip","positions":[-1,1,-1,-1,-1,-1,3,3,-3,3,-3,-3],"uvs":[[0,0,0,1,1,0,1,1]]})"},
        folder.path());
    // In perspective the middle of the image is at x = 1, z = -2: three quarters of the way across.
    EXPECT_THAT(pixelAt(draw(frameOf(scene, pixelsAcross, pixelsAcross)), 46, 32), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(draw(frameOf(scene, pixelsAcross, pixelsAcross)), 49, 32), hasColor({0, 0, 1}));
    change(scene, "a", "textures/0/correction", "affine");
    EXPECT_THAT(pixelAt(draw(frameOf(scene, pixelsAcross, pixelsAcross)), 30, 32), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(draw(frameOf(scene, pixelsAcross, pixelsAcross)), 33, 32), hasColor({0, 0, 1}));
}

TEST(Pixels, UvTransformsScaleThenOffset) {
    Sandbox folder;
    folder.writeImage("halves.png", {0xffff0000, 0xff0000ff});
    const Bitmap bitmap = picture(
        {wall(R"("textures":[{"image":"i","magFilter":"nearest","wrapU":"repeat","scale":[2,1],"offset":[0.25,0]}])"),
         R"("i":{"type":"image","file":"halves.png"})"},
        folder.path());
    EXPECT_THAT(pixelAt(bitmap, 6, 32), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(bitmap, 10, 32), hasColor({0, 0, 1}));
    EXPECT_THAT(pixelAt(bitmap, 26, 32), hasColor({1, 0, 0}));
}

TEST(Pixels, ParticlesAreSquaresThatFaceTheCameraUpToTheActiveCount) {
    const Bitmap bitmap = picture(
        {R"("p":{"type":"geometry","mesh":"m","rotation":[0.70710678,0,0,0.70710678],"particleSize":0.5,"activeCount":2})",
         R"("m":{"type":"mesh","primitive":"particles","positions":[-0.5,0,0,0.5,0,0,0,0,0.5],"sizes":[1,0.5,1]})",
         white});
    EXPECT_THAT(pixelAt(bitmap, 8, 24), hasColor(Vec3(1)));
    EXPECT_THAT(pixelAt(bitmap, 7, 24), hasColor(Vec3(0)));
    EXPECT_THAT(pixelAt(bitmap, 44, 28), hasColor(Vec3(1)));
    EXPECT_THAT(pixelAt(bitmap, 44, 27), hasColor(Vec3(0)));
    EXPECT_THAT(pixelAt(bitmap, 32, 48), hasColor(Vec3(0)));
}

TEST(Pixels, PointsAndLinesAreDrawn) {
    for (const auto& [primitive, onFirst, onSecond, onClosing] :
         {std::tuple("points", 0, 0, 0), {"lines", 1, 0, 0}, {"lineStrip", 1, 1, 0}, {"lineLoop", 1, 1, 1}}) {
        const Bitmap bitmap = picture(
            {R"("a":{"type":"geometry","mesh":"m","translation":[0.015625,-0.015625,0]})",
             fmt::format(R"("m":{{"type":"mesh","primitive":"{}","positions":[-0.5,0.5,0,0.5,0.5,0,0.5,-0.5,0]}})",
                         primitive),
             white});
        const auto shown = [&](int x, int y) { return static_cast<int>(pixelAt(bitmap, x, y).r); };
        EXPECT_EQ(std::tuple(shown(16, 16), shown(32, 16), shown(48, 32), shown(32, 32)),
                  std::tuple(1, onFirst, onSecond, onClosing))
            << primitive;
    }
}

TEST(Pixels, ScreenPolygonsLieBehindAndInFrontOfTheScene) {
    const Bitmap bitmap =
        picture({R"("a":{"type":"panel","screen":"front","size":[0.5,0.5],"translation":[0.25,0.25,0],)" +
                 unlit("1,0,0,1") + R"(},"b":{"type":"panel",)" + unlit("0,1,0,1") +
                 R"(},"c":{"type":"panel","screen":"behind","translation":[0.5,0.5,0],)" + unlit("0,0,1,1") + "}"});
    EXPECT_THAT(pixelAt(bitmap, 30, 34), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(bitmap, 34, 30), hasColor({0, 1, 0}));
    EXPECT_THAT(pixelAt(bitmap, 60, 4), hasColor({0, 0, 1}));
}

TEST(Pixels, TextIsDrawnWithItsHoles) {
    const Bitmap bitmap =
        picture({R"("t":{"type":"text","text":"O","size":2,"align":"center","translation":[0,-0.73,0]})", "", white});
    EXPECT_THAT(pixelAt(bitmap, 32, 32), hasColor(Vec3(0)));
    EXPECT_THAT(pixelAt(bitmap, 13, 32), hasColor(Vec3(1)));
    EXPECT_THAT(pixelAt(bitmap, 50, 32), hasColor(Vec3(1)));
}

TEST(Pixels, AnInsetCameraWithAnOffCentreFrustumFillsItsViewport) {
    const Bitmap bitmap = picture(
        {wall(unlit("1,0,0,1")) + R"(,"far":{"type":"panel","translation":[10.5,0.5,0],)" + unlit("0,1,0,1") +
         R"(},"inset":{"type":"camera","inset":true,"projection":"orthographic","translation":[0,0,5],"frustum":[10,12,0,1],"viewport":[0.5,0.5,0.5,0.5]})"});
    EXPECT_THAT(pixelAt(bitmap, 31, 16), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(bitmap, 40, 32), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(bitmap, 47, 31), hasColor({0, 1, 0}));
    EXPECT_THAT(pixelAt(bitmap, 48, 31), hasColor({0, 0, 0}));
}

TEST(Pixels, TwoPassesLetSolidPixelsHideWhatIsSortedWrongly) {
    // The green panel's centre is nearer, so it is drawn last, but its right half lies behind the red one.
    const std::string nodes =
        R"("g":{"type":"node","twoPass":true,"states":{"alpha":{"blend":true},"depth":{"write":false}}},"red":{"type":"panel","parent":"g","size":[2,2],)" +
        unlit("1,0,0,1") +
        R"(},"green":{"type":"panel","parent":"g","size":[3,2],"translation":[0,0,0.1],"rotation":[0,0.38268343,0,0.92387953],)" +
        unlit("0,1,0,0.5") + "}";
    const Bitmap bitmap = picture({nodes});
    EXPECT_THAT(pixelAt(bitmap, 10, 32), hasColor({0.5, 0.5, 0}));
    EXPECT_THAT(pixelAt(bitmap, 54, 32), hasColor({1, 0, 0}));
}

TEST(Pixels, ATransparentPictureTakesItsAlphaFromCoverage) {
    Frame frame = frameOf(sceneOf({frontCamera + std::string(R"("a":{"type":"panel",)") + unlit("1,0,0,0.2") +
                                   R"(},"glass":{"type":"panel","size":[2,0.5],"translation":[0,0,1],)" +
                                   unlit("0,0,1,0.5", R"(,"alpha":{"blend":true})") + "}"}),
                          pixelsAcross, pixelsAcross);
    frame.transparent = true;
    const Bitmap bitmap = draw(frame);
    EXPECT_THAT(pixelAt(bitmap, 32, 32), isNear(Vec4(0.5, 0, 0.5, 1), 0.01));
    EXPECT_THAT(pixelAt(bitmap, 2, 32), isNear(Vec4(0, 0, 1, 0.5), 0.01));
    EXPECT_EQ(pixelAt(bitmap, 2, 2).a, 0);
}

TEST(Pixels, DegenerateValuesGiveADefinedPicture) {
    const auto middle = [](const SceneText& text, const Path& folder = {}) {
        return pixelAt(picture(text, folder), 32, 32);
    };
    EXPECT_THAT(middle({wall(unlit("1,0,0,1", R"(,"fog":{"enabled":true,"start":9,"end":9,"color":[0,1,0]})"))}),
                hasColor({1, 0, 0}));
    EXPECT_THAT(middle({wall(unlit("1,0,0,1", R"(,"fog":{"enabled":true,"start":2,"end":2,"color":[0,1,0]})"))}),
                hasColor({0, 1, 0}));
    EXPECT_THAT(
        middle({wall(R"("name":"")") +
                R"(,"l":{"type":"light","translation":[0,0,1],"diffuse":[1,0,0],"attenuate":true,"constant":0})"}),
        hasColor({1, 0.04, 0.04}));
    EXPECT_THAT(
        middle({wall(R"("scale":[1,1,0])") + R"(,"l":{"type":"light","light":"directional","diffuse":[1,1,1]})"}),
        hasColor(Vec3(0.84)));
    EXPECT_THAT(middle({wall(R"("scale":[0,0,0])")}), hasColor(Vec3(0)));
    Sandbox folder;
    folder.writeImage("halves.png", {0xffff0000, 0xff0000ff});
    EXPECT_THAT(middle({wall(R"("textures":[{"image":"i","uv":5}])"), R"("i":{"type":"image","file":"halves.png"})"},
                       folder.path()),
                hasColor({1, 0, 0}));
}

TEST(GlRenderer, TrimmingKeepsOnlyTheProgramsOfTheLastFrame) {
    testRenderer();
    const auto renderer = must(GlRenderer::create({}));
    const Scene foggy = sceneOf({frontCamera + wall(R"("states":{"fog":{"enabled":true}})")});
    const Scene clear = sceneOf({frontCamera + wall(R"("name":"Clear")")});
    const auto drawn = [&](const Scene& scene) {
        return must(drawBitmap(*renderer, frameOf(scene, pixelsAcross, pixelsAcross))).pixels;
    };
    const auto before = drawn(foggy);
    drawn(clear);
    ASSERT_EQ(renderer->cacheCounts().programs, 2);
    renderer->trimPrograms();
    EXPECT_EQ(renderer->cacheCounts().programs, 1);
    EXPECT_EQ(drawn(foggy), before);
}

TEST(GlRenderer, ChangingNumbersCompilesNothingAndDataIsFreedWithItsLastUser) {
    testRenderer();
    const auto renderer = must(GlRenderer::create({}));
    Scene scene = sceneOf({frontCamera + wall(R"("states":{"fog":{"enabled":true},"material":{}})") +
                           R"(,"lamp":{"type":"light","light":"spot","translation":[0,0,1],"range":5})"});
    const auto drawn = [&] {
        must(drawBitmap(*renderer, frameOf(scene, pixelsAcross, pixelsAcross)));
        return renderer->cacheCounts();
    };
    const GlRenderer::CacheCounts before = drawn();
    for (const auto& [id, path] : {std::pair("wall", "states/fog/end"),
                                   {"wall", "states/material/specular/0"},
                                   {"wall", "size/0"},
                                   {"lamp", "intensity"},
                                   {"lamp", "range"},
                                   {"lamp", "exponent"}}) {
        for (const double value : {0.01, 0.5, 1.0}) {
            change(scene, id, path, value);
            const GlRenderer::CacheCounts now = drawn();
            EXPECT_EQ(now.programs, before.programs) << path << ' ' << value;
            EXPECT_EQ(now.meshes, before.meshes) << path;
        }
    }
}

} // namespace

} // namespace diorama
