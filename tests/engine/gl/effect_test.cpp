#include "engine/animation/animate.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

const Vec3 pureRed(1, 0, 0);
const Vec3 pureGreen(0, 1, 0);
const Vec3 pureWhite(1);

std::string unlitAs(std::string_view color) {
    return fmt::format(R"("states":{{"material":{{"lit":false,"diffuse":[{},1]}}}})", color);
}

/// Seen from +Z, at 16 pixels a metre, with the origin in the middle.
class Effects : public testing::Test {
protected:
    /// Also checks that tiles and culling change nothing.
    void show(const std::string& nodes, const std::string& resources = {}, const std::string& settings = {}) {
        scene = sceneOf(
            {R"("camera":{"type":"camera","projection":"orthographic","height":4,"translation":[0,0,5]},)" + nodes,
             resources, R"("ambient":[0,0,0])" + settings},
            folder.path());
        redraw();
    }
    void redraw() {
        picture = draw(frameOf(scene, 64, 64));
        EXPECT_EQ(shareDiffering(picture, draw(frameOf(scene, 64, 64), 23)), 0) << "in tiles";
        EXPECT_EQ(shareDiffering(picture, draw(frameOf(scene, 64, 64, {.cull = false}))), 0) << "without culling";
    }
    [[nodiscard]] Vec4 at(double x, double y = 0) const {
        return pixelAt(picture, static_cast<int>(32 + 16 * x), static_cast<int>(32 - 16 * y));
    }
    std::string image(const std::vector<unsigned>& pixels) {
        folder.writeImage("i.png", pixels);
        return R"("i":{"type":"image","file":"i.png"},)";
    }

    Sandbox folder;
    Scene scene;
    Bitmap picture;
    const std::string sun = R"("sun":{"type":"light","light":"directional","diffuse":[1,1,1],"specular":[1,1,1]},)";
    const std::string wall = R"("wall":{"type":"panel","size":[4,4],"effects":["e"],)";
};

TEST_F(Effects, ABumpMapTiltsTheNormal) {
    show(sun + wall + R"("states":{"material":{"diffuse":[1,1,1,1]}}})",
         image({0xFFE680CC}) + R"("e":{"type":"bumpMap","image":"i"})");
    EXPECT_THAT(at(0), hasColor(Vec3(0.6)));
    change(scene, "e", "enabled", false);
    redraw();
    EXPECT_THAT(at(0), hasColor(pureWhite));
}

TEST_F(Effects, AGlossMapMasksOnlyTheHighlight) {
    show(sun + wall + R"("states":{"material":{"diffuse":[0,0,0.5,1],"specular":[1,0,0]}}})",
         image({0xFF000000, 0xFF000000, 0xFFFFFFFF, 0xFFFFFFFF}) + R"("e":{"type":"glossMap","image":"i"})");
    EXPECT_THAT(at(-1), hasColor({0, 0, 0.5}));
    EXPECT_THAT(at(1), hasColor({1, 0, 0.5}));
}

TEST_F(Effects, ABallReflectsASphereMapOrACubesFaces) {
    show(R"("ball":{"type":"sphere","radius":2,"effects":["e"]})",
         image({0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFF0000FF, 0xFFFFFFFF, 0xFF000000}) +
             R"("e":{"type":"environmentMap","image":"i","layout":"cube"})");
    EXPECT_THAT(at(1.4), hasColor(pureRed));
    EXPECT_THAT(at(-1.4), hasColor(pureGreen));
    EXPECT_THAT(at(0), hasColor(pureWhite));
    change(scene, "e", "layout", "sphere");
    redraw();
    EXPECT_THAT(at(-1.8), hasColor(pureRed));
    EXPECT_THAT(at(0), hasColor({0, 0, 1}));
}

TEST_F(Effects, AProjectorPaintsWithinItsFrustumAndNeverBehindIt) {
    show(R"("p":{"type":"camera","fov":90,"translation":[0,0,1]},)" + wall + unlitAs("1,1,1") + "}",
         image({0xFFFF0000}) + R"("e":{"type":"projectedTexture","image":"i","projector":"p"})");
    EXPECT_THAT(at(0.9), hasColor(pureRed));
    EXPECT_THAT(at(1.1), hasColor(pureWhite));
    change(scene, "p", "translation/2", -1);
    redraw();
    EXPECT_THAT(at(0), hasColor(pureWhite));
    change(scene, "e", "projector", "gone");
    redraw();
    EXPECT_THAT(at(0), hasColor(pureWhite));
}

TEST_F(Effects, AMirrorShowsWhatIsBehindTheCameraAndOnlyWithinItself) {
    show(R"("m":{"type":"panel","size":[2,2],"effects":["e"],)" + unlitAs("0,0,1") +
             R"(},"behind":{"type":"box","translation":[1,0,8],)" + unlitAs("1,0,0") +
             R"(},"beyond":{"type":"box","translation":[-0.5,0,-2],)" + unlitAs("0,1,0") + "}",
         R"("e":{"type":"planarReflection","reflectance":0.75})");
    EXPECT_THAT(at(0.75), hasColor({0.75, 0, 0.25}));
    EXPECT_THAT(at(1.25), hasColor(Vec3(0)));
    EXPECT_THAT(at(-0.5), hasColor({0, 0, 0.25}));
}

TEST_F(Effects, AGroupsMirrorsShowThatGroupAlone) {
    show(R"("left":{"type":"panel","translation":[-1,0,0]},"right":{"type":"panel","translation":[1,0,0]},
        "g":{"type":"node","effects":["e"]},"in":{"type":"box","parent":"g","size":[4,0.4,1],"translation":[0,0.25,8],)" +
             unlitAs("1,0,0") + R"(},"out":{"type":"box","size":[4,0.4,1],"translation":[0,-0.25,8],)" +
             unlitAs("0,1,0") + "}",
         R"("e":{"type":"planarReflection","reflectance":1,"planes":["left","right"]})");
    EXPECT_THAT(at(-1, 0.25), hasColor(pureRed));
    EXPECT_THAT(at(1, 0.25), hasColor(pureRed));
    EXPECT_THAT(at(1, -0.25), hasColor(Vec3(0)));
}

TEST_F(Effects, APlanarShadowDarkensEachPixelOnce) {
    show(sun + R"("floor":{"type":"panel","size":[3,4],)" + unlitAs("1,1,1") + R"(},"g":{"type":"node","effects":["e"]},
        "a":{"type":"box","parent":"g","translation":[0,0,7]},"b":{"type":"box","parent":"g","translation":[0.25,0,9]})",
         R"("e":{"type":"planarShadow","light":"sun","planes":["floor"]})");
    EXPECT_THAT(at(0), hasColor(Vec3(0.5)));
    EXPECT_THAT(at(0.65), hasColor(Vec3(0.5)));
    EXPECT_THAT(at(1), hasColor(pureWhite));
}

TEST_F(Effects, AMonitorShowsItsCameraAndStopsWhenItSeesItself) {
    show(
        R"("spy":{"type":"camera","translation":[50,0,3]},"far":{"type":"box","size":[20,1,1],"translation":[50,0.5,0],)" +
            unlitAs("0,1,0") + "}," + wall + unlitAs("1,0,0") + "}",
        R"("e":{"type":"monitor","camera":"spy","pixels":[64,64]})");
    EXPECT_THAT(at(0, 0.5), hasColor(pureGreen));
    EXPECT_THAT(at(0, -0.5), hasColor(Vec3(0)));
    change(scene, "spy", "translation/0", 0);
    redraw();
    EXPECT_THAT(at(0), hasColor(pureRed));
}

TEST_F(Effects, AGroupsEffectLeavesItsSiblingsAlone) {
    show(R"("g":{"type":"node","effects":["e"]},"a":{"type":"box","parent":"g","translation":[-1,0,0]},
        "b":{"type":"box","translation":[1,0,0],)" +
             unlitAs("0,1,0") + "}",
         image({0xFFFF0000}) + R"("e":{"type":"environmentMap","image":"i"})");
    EXPECT_THAT(at(-1), hasColor(pureRed));
    EXPECT_THAT(at(1), hasColor(pureGreen));
}

TEST_F(Effects, ABillboardFacesTheCameraAndASwitchShowsOneChild) {
    show(R"("turn":{"type":"billboard","rotation":[0,0.7071,0,0.7071]},"s":{"type":"switch","parent":"turn","active":2},
        "a":{"type":"panel","parent":"s","order":"a",)" +
         unlitAs("1,0,0") + R"(},"b":{"type":"panel","parent":"s","order":"b",)" + unlitAs("0,1,0") + "}");
    EXPECT_THAT(at(0.4), hasColor(pureGreen));
    change(scene, "s", "active", 1);
    redraw();
    EXPECT_THAT(at(0.4), hasColor(pureRed));
    change(scene, "s", "active", 3);
    redraw();
    EXPECT_THAT(at(0.4), hasColor(Vec3(0)));
}

TEST_F(Effects, EachKindOfLightCastsAShadowOfWhatTheCameraCannotSee) {
    for (const char* kind : {"directional", "spot", "point"}) {
        for (const char* mode : {"smooth", "pbr"}) {
            SCOPED_TRACE(fmt::format("{} {}", kind, mode));
            show(
                fmt::format(
                    R"("l":{{"type":"light","light":"{}","shadows":true,"diffuse":[1,1,1],"translation":[0,0,14]}},)",
                    kind) +
                    R"("caster":{"type":"box","size":[0.5,0.5,0.1],"translation":[-0.5,0,7]},"w":{"type":"panel","size":[4,4]})",
                {}, fmt::format(R"(,"states":{{"shade":{{"mode":"{}"}}}})", mode));
            EXPECT_THAT(at(-0.625), hasColor(Vec3(0)));
            EXPECT_GT(at(1).r, 0.7);
            const Frame cut = frameOf(scene, 64, 64, {.filter = {.section = {Plane::through({0, 0, 1}, {0, 0, -1})}}});
            EXPECT_THAT(pixelAt(draw(cut), 22, 32), hasColor(Vec3(0))) << "a section does not let light in";
            const Vec4 lit = at(1);
            change(scene, "l", "shadows", false);
            redraw();
            EXPECT_GT(at(-0.625).r, 0.7);
            EXPECT_NEAR(at(1).r, lit.r, 0.03);
        }
    }
}

TEST_F(Effects, PhysicalShadingWorksInLinearLight) {
    const std::string physical = R"(,"toneMapping":"none","states":{"shade":{"mode":"pbr"}})";
    show(sun + R"("w":{"type":"panel","size":[4,4],"states":{"material":{"diffuse":[0.5,0.5,0.5,1]}}})", {}, physical);
    // 0.96 of the base colour, which is 0.214 in linear light, and a highlight of 0.04 / 4.
    EXPECT_THAT(at(0), hasColor(Vec3(0.5016)));
    change(scene, "", "exposure", 0.5);
    redraw();
    EXPECT_THAT(at(0), hasColor(Vec3(0.3621)));
}

TEST_F(Effects, TheSkyLightsTheSceneAndPolishedMetalReflectsIt) {
    show(
        R"("off":{"type":"light"},"ball":{"type":"sphere","radius":2,"surfaces":["s"]})",
        R"("s":{"type":"surface","pbr":{"metallic":1,"roughness":0},"states":{"material":{"diffuse":[1,1,1,1]},"shade":{"mode":"pbr"}}})",
        R"(,"toneMapping":"none","sky":{"enabled":true,"zenith":[1,0,0],"horizon":[1,0,0],"ground":[0,1,0]})");
    EXPECT_THAT(at(0, 1), hasColor(pureRed));
    EXPECT_THAT(at(0, -1), hasColor(pureGreen));
}

TEST_F(Effects, ParticlesAreTheSameAtATimeHoweverItIsReached) {
    show(
        R"("e":{"type":"emitter","count":60,"velocity":[0,1,0],"scatter":1,"controllers":[{"type":"clock","property":"time"}]})");
    const auto pictureAt = [&](double time) {
        animate(scene, {time});
        redraw();
        return picture;
    };
    const Bitmap first = pictureAt(1.3);
    EXPECT_GT(shareDiffering(first, pictureAt(7.9)), 0.01);
    EXPECT_EQ(shareDiffering(first, pictureAt(1.3), 0), 0);
}

} // namespace

} // namespace diorama
