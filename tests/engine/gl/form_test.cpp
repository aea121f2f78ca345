#include "engine/render/drawing/drawing.h"
#include "engine/render/frames.h"
#include "tests/support/buildings.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

/// Two flush blocks make a floor, with a step on it and a wall behind. The camera looks into the corner.
SceneText stepBeforeWall(std::string_view settings) {
    return {blockRecord("left", {{-4, -1, -3}, {0, 0, 4}}) + ',' + blockRecord("right", {{0, -1, -3}, {4, 0, 4}}) +
                ',' + blockRecord("step", {{2, 0, 1}, {3, 0.25, 2}}) + ',' +
                blockRecord("wall", {{-4, 0, -3}, {4, 4, -2}}) +
                R"(,"camera":{"type":"camera","translation":[0,3,5],"rotation":[-0.2164,0,0,0.9763]})",
            {},
            fmt::format(R"("states":{{"material":{{"lit":false,"diffuse":[0.8,0.8,0.8,1]}}}}{})", settings)};
}

/// The darkest green within two pixels of where a point shows.
double darkestAround(const Bitmap& picture, const View& view, const Vec3& point) {
    const glm::ivec2 pixel(view.project(point));
    double darkest = 1;
    for (int i = 0; i < 25; ++i) {
        darkest = std::min(darkest, pixelAt(picture, pixel.x + i % 5 - 2, pixel.y + i / 5 - 2).g);
    }
    return darkest;
}

double darkestAround(const Frame& frame, const Vec3& point) {
    return darkestAround(draw(frame), frame.views.front().view, point);
}

TEST(Form, ALevelThatLacksTheSettingsHasNeitherEdgesNorOcclusion) {
    EXPECT_NEAR(darkestAround(frameOf(sceneOf(stepBeforeWall("")), 400, 300), {-1, 0, -2}), 0.8, 0.01);
}

TEST(Form, EdgesFollowCreasesButNeitherSeamsNorDiagonals) {
    const Frame frame = frameOf(sceneOf(stepBeforeWall(R"(,"edges":true)")), 400, 300);

    EXPECT_LT(darkestAround(frame, {-1, 0, -2}), 0.65);
    EXPECT_LT(darkestAround(frame, {2.5, 0.25, 1}), 0.65);
    EXPECT_NEAR(darkestAround(frame, {0, 0, 0}), 0.8, 0.01);
    EXPECT_NEAR(darkestAround(frame, {-2, 0, 0.5}), 0.8, 0.01);
}

TEST(Form, OcclusionDarkensACornerAndLeavesAPlaneAlone) {
    const Frame frame = frameOf(sceneOf(stepBeforeWall(R"(,"occlusion":true)")), 400, 300);

    EXPECT_LT(darkestAround(frame, {-1, 0.05, -2}), 0.7);
    EXPECT_NEAR(darkestAround(frame, {-1, 0, 1}), 0.8, 0.01);
}

TEST(Form, TilesMatchASinglePassWithEdgesAndOcclusion) {
    const Frame frame = frameOf(sceneOf(stepBeforeWall(R"(,"edges":true,"occlusion":true)")), 400, 300);

    for (const TilingOptions& whole : {TilingOptions{.samples = 1}, {.samples = 4}, {.samples = 1, .supersample = 2}}) {
        TilingOptions tiled = whole;
        tiled.tileSize = 53;
        EXPECT_LE(shareDiffering(must(drawBitmap(testRenderer(), frame, whole)),
                                 must(drawBitmap(testRenderer(), frame, tiled))),
                  1e-4);
    }
}

TEST(Form, AWireframeHasNoDiagonalOnASolid) {
    const Scene scene = sceneOf({blockRecord("cube", {Vec3(-1), Vec3(1)})});
    const View view = standardView({Vec3(-2), Vec3(2)}, ViewDirection::Front, {0, 0, 200, 200});
    const Frame frame =
        frameOfViews(scene, {&view, 1}, view.viewport, {.display = {DisplayMode::Wireframe}, .background = Vec4(1)});

    EXPECT_LT(darkestAround(frame, {1, 0, 0}), 0.7);
    EXPECT_EQ(darkestAround(frame, {0, 0, 0}), 1);
}

TEST(Form, APlanHasDarkWallsAndPaleFloorsThatDifferByHeight) {
    const Scene scene = sceneOf(twoStoreyHouse());
    Cutaways cutaways(std::make_shared<const Interior>(Surveyor().survey(scene)));
    const View view = standardView(scene.root().worldBound().box(), ViewDirection::Top, {0, 0, 600, 400});
    const Frame frame{600,
                      400,
                      Vec4(1),
                      false,
                      {markedView(scene, view, {.display = {DisplayMode::Drawing}}, {.cutaways = &cutaways})}};
    const Bitmap picture = draw(frame);
    const auto colorAt = [&](double x, double z) {
        const glm::ivec2 pixel(view.project({x, 0, z}));
        return pixelAt(picture, pixel.x, pixel.y);
    };

    EXPECT_THAT(colorAt(6, 0), hasColor(capColor));
    EXPECT_THAT(colorAt(3, 4), hasColor(colorAt(3, 0))) << "the door is a gap";
    EXPECT_GT(colorAt(3, 0).g, 0.7);
    EXPECT_GT(colorAt(-2, 0).r, colorAt(3, 0).r + 0.08);
}

TEST(Form, OpeningALevelUpLeavesItsShadowsAsTheyWere) {
    SceneText house = twoStoreyHouse();
    house.nodes +=
        R"(,"sun":{"type":"light","light":"directional","diffuse":[1,1,1],"shadows":true,"rotation":[-0.7071,0,0,0.7071]})";
    house.settings = R"("ambient":[0.3,0.3,0.3],"states":{"material":{"ambient":[1,1,1]}})";
    const Scene scene = sceneOf(house);
    Cutaways cutaways(std::make_shared<const Interior>(Surveyor().survey(scene)));
    const View view = standardView(scene.root().worldBound().box(), ViewDirection::Perspective, {0, 0, 300, 200});
    const Frame frame{300, 200, Vec4(1), false, {markedView(scene, view, {}, {.cutaways = &cutaways})}};

    const glm::ivec2 floor(view.project({4, 0, 3}));
    EXPECT_THAT(pixelAt(draw(frame), floor.x, floor.y), hasColor(Vec3(0.3)));
}

} // namespace

} // namespace diorama
