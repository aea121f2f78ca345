#include "tests/driver/faulty_driver.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

/// Posters on a driver whose own lines and points are one pixel wide. A logical pixel is eight of the picture's, and
/// the camera sees from -1 to 1.
class WideLines : public testing::Test {
protected:
    WideLines() {
        testRenderer();
        renderer = must(GlRenderer::create({}));
    }

    Bitmap poster(const SceneText& text, DrawOptions options = {}) {
        options.pixelScale = pixelScale;
        const Scene scene = sceneOf(
            {camera + text.nodes, text.resources, R"("states":{"material":{"lit":false,"diffuse":[1,1,1,1]}})"});
        return must(drawBitmap(*renderer, frameOf(scene, 128, 128, options), {.samples = samples}));
    }

    Bitmap posterOfMesh(std::string_view primitive, std::string_view positions, std::string_view more = "") {
        return poster(
            {R"("a":{"type":"geometry","mesh":"m"})",
             fmt::format(R"("m":{{"type":"mesh","primitive":"{}","positions":[{}]{}}})", primitive, positions, more)});
    }

    /// How many white pixels' worth there is in a rectangle.
    static double inkIn(const Bitmap& bitmap, const PixelRect& rect = {0, 0, 128, 128}) {
        double ink = 0;
        for (int y = rect.y; y < rect.bottom(); ++y) {
            for (int x = rect.x; x < rect.right(); ++x) {
                ink += pixelAt(bitmap, x, y).r;
            }
        }
        return ink;
    }

    FaultyDriver driver{{.isThin = true}};
    std::unique_ptr<GlRenderer> renderer;
    std::string camera = R"("camera":{"type":"camera","projection":"orthographic","height":2,"translation":[0,0,5]},)";
    double pixelScale = 8;
    int samples = 4;
    const std::string wireframe = R"("states":{"wireframe":{"enabled":true}})";
};

TEST_F(WideLines, ALineIsAsWideAsALogicalPixelInAnyDirection) {
    for (const int count : {1, 4}) {
        samples = count;
        EXPECT_NEAR(inkIn(posterOfMesh("lines", "-0.5,0,0, 0.5,0,0")), 64 * 8, 4);
        EXPECT_NEAR(inkIn(posterOfMesh("lines", "0.3,0.4,0, -0.3,-0.4,0")), 64 * 8, 8);
    }
}

TEST_F(WideLines, APointIsASquareOfThreeLogicalPixels) {
    EXPECT_NEAR(inkIn(posterOfMesh("points", "0,0,0")), 24 * 24, 1);
    pixelScale = 1;
    EXPECT_NEAR(inkIn(posterOfMesh("points", "0,0,0")), 3 * 3, 1);
}

TEST_F(WideLines, ColoursRunAlongALine) {
    const Bitmap bitmap = posterOfMesh("lines", "-1,0,0, 1,0,0", R"(,"colors":[1,0,0,1, 0,0,1,1])");
    EXPECT_THAT(pixelAt(bitmap, 32, 61), hasColor({0.75, 0, 0.25}));
}

TEST_F(WideLines, AWireframeHasWideEdgesAndNoFill) {
    const Bitmap bitmap = poster({R"("a":{"type":"panel",)" + wireframe + "}"});
    EXPECT_NEAR(inkIn(bitmap, {0, 64, 48, 1}), 8, 0.1);
    EXPECT_THAT(pixelAt(bitmap, 44, 64), hasColor(Vec3(0)));
}

TEST_F(WideLines, AWireframeIsCulledAsItsFacesWouldBe) {
    EXPECT_EQ(inkIn(poster({R"("a":{"type":"panel","rotation":[0,1,0,0],)" + wireframe + "}"})), 0);
    EXPECT_GT(inkIn(poster({R"("a":{"type":"panel","scale":[-1,1,1],)" + wireframe + "}"})), 4 * 64 * 8);
}

TEST_F(WideLines, ALineThatPassesTheEyeKeepsItsWidth) {
    camera = R"("camera":{"type":"camera"},)";
    const Bitmap bitmap = posterOfMesh("lines", "0,-1,-100, 0,-1,100");
    EXPECT_NEAR(inkIn(bitmap, {0, 120, 128, 1}), 8, 0.1);
    EXPECT_EQ(inkIn(bitmap, {0, 0, 128, 60}), 0);
}

TEST_F(WideLines, ASectionCutsThem) {
    const Bitmap bitmap =
        poster({R"("a":{"type":"panel",)" + wireframe + "}"}, {.filter = {.section = {Plane{{1, 0, 0}, 0}}}});
    EXPECT_EQ(inkIn(bitmap, {0, 0, 58, 128}), 0);
    EXPECT_NEAR(inkIn(bitmap, {80, 64, 48, 1}), 8, 0.1);
}

TEST_F(WideLines, AreThinWhereTheDriverRefusesToWidenThem) {
    samples = 1;
    const FaultyDriver refusing({.unlinkableText = "EmitVertex"});
    EXPECT_NEAR(inkIn(posterOfMesh("lines", "-0.5,0,0, 0.5,0,0")), 64, 2);
    EXPECT_THAT(renderer->takeWarnings(), testing::SizeIs(1));
}

} // namespace

} // namespace diorama
