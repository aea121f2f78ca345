#include "engine/format/open_file.h"
#include "engine/render/drawing/drawing.h"
#include "engine/render/frames.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

/// A floor, and on it a red wall that is 10 m long and runs along X.
Scene yard(const std::string& more = {}) {
    return sceneOf(
        {R"("wall":{"type":"box","size":[10,3,1],"translation":[0,1.5,0],"states":{"material":{"lit":false,"diffuse":[1,0,0,1]}}},
                       "floor":{"type":"plane","size":[12,8]})" +
             more,
         R"("tube":{"type":"mesh","primitive":"triangleStrip","parts":[{"first":0,"count":4},{"first":4,"count":4}],
                       "positions":[0.3,3,1, 0.3,0,1, 0.3,3,-1, 0.3,0,-1, -0.3,3,-1, -0.3,0,-1, -0.3,3,1, -0.3,0,1]})"});
}

Vec4 colorOf(const Frame& frame, const Bitmap& bitmap, const Vec3& point) {
    const Vec3 pixel = frame.views.at(1).view.project(point);
    return pixelAt(bitmap, static_cast<int>(pixel.x), static_cast<int>(pixel.y));
}

TEST(Drawing, ATenMetreWallAtOneToAHundredAnd254DpiIsAThousandPixelsLong) {
    for (const ViewDirection direction : {ViewDirection::Top, ViewDirection::Front}) {
        const Bitmap bitmap = must(drawBitmap(
            testRenderer(),
            must(drawingFrame(yard(),
                              {.direction = direction, .pixelsPerMetre = pixelsPerMetreAt(100, 254), .dpi = 254}))));
        int red = 0;
        for (int x = 0; x < bitmap.width; ++x) {
            red += pixelAt(bitmap, x, bitmap.height / 2) == Vec4(1, 0, 0, 1) ? 1 : 0;
        }
        EXPECT_EQ(red, 1000);
    }
}

TEST(Drawing, CutSolidsAreFilledEvenIfMirroredOrOpenAtTheirEnds) {
    const Scene scene = yard(
        R"(,"a":{"type":"geometry","mesh":"tube","translation":[-4,0,2.5]},"b":{"type":"geometry","mesh":"tube","translation":[4,0,2.5],"rotation":[0,0.6,0,0.8],"scale":[-1,1,1]},
                                "roof":{"type":"plane","size":[12,8],"translation":[0,3,0],"states":{"material":{"diffuse":[0,0,1,1]}}})");
    const Frame frame =
        must(drawingFrame(scene, {.pixelsPerMetre = 40, .dpi = 96, .marks = {.cut = Cut{1, 1.5}, .paper = true}}));
    const Bitmap bitmap = draw(frame);
    for (const Vec3& solid : {Vec3(2, 0, 0), Vec3(-4, 0, 2.5), Vec3(4, 0, 2.5)}) {
        EXPECT_LT(maxComponent(Vec3(colorOf(frame, bitmap, solid))), 0.3) << solid.x;
    }
    EXPECT_GT(colorOf(frame, bitmap, {0, 0, 2}).r, 0.8) << "the roof is cut away";
}

TEST(Drawing, OutlinesShowRimsAndSilhouettesButNotWhatIsHidden) {
    const Scene scene = yard(
        R"(,"ball":{"type":"sphere","radius":1,"translation":[0,1,2.5]},"under":{"type":"box","translation":[3,-2,2.5]})");
    const Frame frame =
        must(drawingFrame(scene, {.pixelsPerMetre = 40, .dpi = 384, .marks = {.outlines = true, .paper = true}}));
    const Bitmap bitmap = draw(frame);
    const auto isInk = [&](const Vec3& point) { return colorOf(frame, bitmap, point).r < 0.35; };
    EXPECT_TRUE(isInk({2, 0, 0.5}));
    EXPECT_TRUE(isInk({6, 0, 1}));
    EXPECT_TRUE(isInk({1, 0, 2.5}));
    EXPECT_FALSE(isInk({0.5, 0, 2.5}));
    EXPECT_FALSE(isInk({3.5, 0, 2.5}));
}

TEST(Drawing, TheViewsOfASheetLineUpAtOneRoundScale) {
    const Frame frame = must(drawingFrame(
        yard(), {.direction = {}, .size = paperSize(4, 254), .dpi = 254, .marks = {.paper = true}, .scaleBar = true}));
    ASSERT_EQ(frame.views.size(), 5U);
    const auto at = [&](int view, const Vec3& point) { return frame.views[view].view.project(point); };
    const Vec3 point(3, 1, 2);
    EXPECT_NEAR(at(1, point).x, at(3, point).x, 1e-6);
    EXPECT_NEAR(at(3, point).y, at(4, point).y, 1e-6);
    EXPECT_NEAR(at(1, point).x - at(1, Vec3(0)).x, 300, 1e-6);
    EXPECT_NEAR(at(4, Vec3(0)).x - at(4, point).x, 200, 1e-6);
    EXPECT_THAT(errorOf(drawingFrame(yard(), {.direction = {}, .size = glm::ivec2(900), .pixelsPerMetre = 100})),
                testing::HasSubstr("does not fit"));
}

TEST(Drawing, LabelsNeverOverlap) {
    std::string nodes = R"("camera":{"type":"camera","projection":"orthographic","height":4,"translation":[0,0,5]})";
    for (int i = 0; i < 25; ++i) {
        nodes += fmt::format(R"(,"n{}":{{"type":"panel","name":"{}{}","size":[0.5,0.5],"translation":[{},{},0]}})", i,
                             static_cast<char>('A' + i), std::string(i % 7, 'm'), i % 5 * 0.5 - 1,
                             std::floor(i / 5.0) * 0.5 - 1);
    }
    const Scene scene = sceneOf({nodes, "", R"("states":{"material":{"lit":false,"diffuse":[0,0,0,1]}})"});
    Frame frame{300, 300};
    frame.views.push_back(
        markedView(scene, objectIn<Camera>(scene, "camera").view({0, 0, 300, 300}), {}, {.labels = true}));
    // On black, one plate is 85% white, and two on top of each other would be whiter.
    const Bitmap bitmap = draw(frame);
    int plated = 0;
    for (int i = 0; i < 300 * 300; ++i) {
        const double level = pixelAt(bitmap, i % 300, i / 300).r;
        ASSERT_LT(level, 0.87);
        plated += level > 0.8 ? 1 : 0;
    }
    EXPECT_GT(plated, 3000);
}

TEST(Drawing, TilesMatchOnePass) {
    const Scene scene = must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene;
    const Frame frame = must(drawingFrame(scene, {.direction = {},
                                                  .size = glm::ivec2(1201, 903),
                                                  .dpi = 130,
                                                  .marks = {Cut{1, 1.2}, true, true, true},
                                                  .grid = true,
                                                  .scaleBar = true,
                                                  .title = "Courtyard"}));
    for (const int samples : {1, 4}) {
        EXPECT_LE(shareDiffering(must(drawBitmap(testRenderer(), frame, {2048, samples})),
                                 must(drawBitmap(testRenderer(), frame, {173, samples}))),
                  1e-4);
    }
}

} // namespace

} // namespace diorama
