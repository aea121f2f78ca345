#include "engine/query/picker.h"
#include "engine/query/regions.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::ElementsAre;

std::vector<std::string> idTexts(const std::vector<const Geometry*>& geometries) {
    std::vector<std::string> texts;
    std::ranges::transform(geometries, std::back_inserter(texts),
                           [](const Geometry* geometry) { return geometry->id.text(); });
    return texts;
}

TEST(Culler, FindsWhatTestingEveryObjectFinds) {
    forAllSeeds([](Dice& dice) {
        std::string nodes = R"("g0":{"type":"node"})";
        for (int i = 1; i < 30; ++i) {
            const Vec3 at = dice.vector(6);
            nodes += fmt::format(R"(,"g{}":{{"type":"{}","parent":"g{}","translation":[{},{},{}]}})", i,
                                 i < 8 ? "node" : "box", dice.below(std::min(i, 8)), at.x, at.y, at.z);
        }
        const Scene scene = sceneOf({nodes});
        const PlaneSet planes(View{dice.transform().affine().rigid(), Frustum::perspective(80, 1.5, 0.1, 20)}.planes());
        std::vector<const Geometry*> expected;
        walk(scene.root(), [&](const Spatial& spatial) {
            if (spatial.asGeometry() && planes.test(spatial.worldBound(), planes.all())) {
                expected.push_back(spatial.asGeometry());
            }
        });
        EXPECT_EQ(cull(scene.root(), planes).visible, expected);
    });
}

TEST(Culler, TestsNothingBelowABoundThatIsWhollyInside) {
    const Scene scene = sceneOf(
        {R"("g":{"type":"node"},"a":{"type":"box","parent":"g"},"b":{"type":"box","parent":"g","visible":false})"});
    const CullResult result = cull(scene.root(), PlaneSet(std::array{Plane{{0, 1, 0}, 5}}));
    EXPECT_THAT(idTexts(result.visible), ElementsAre("a"));
    EXPECT_EQ(result.boundsTested, 1U);
}

TEST(Picker, HitsTrianglesNearestFirstAndRespectsTheViewport) {
    const Scene scene = sceneOf(
        {R"("ball":{"type":"sphere","radius":1,"scale":[-1,1,1]},"wall":{"type":"box","size":[4,4,1],"translation":[0,0,-3]},
        "camera":{"type":"camera","projection":"orthographic","height":2,"translation":[0,0,5],"viewport":[0.5,0,0.5,1]})"});
    const View view = objectIn<Camera>(scene, "camera").view({0, 0, 200, 100});
    Picker picker;
    const std::vector<Hit> hits = picker.pick(scene, view, {150, 50});
    ASSERT_EQ(hits.size(), 2U);
    EXPECT_THAT(hits[0].point, isNear(Vec3(0, 0, 1), 0.01));
    EXPECT_THAT(hits[1].normal, isNear(Vec3(0, 0, 1)));
    EXPECT_EQ(picker.pick(scene, view, {105, 5}).size(), 1U) << "inside the ball's box, but outside the ball";
    EXPECT_TRUE(picker.pick(scene, view, {50, 50}).empty());
}

TEST(Regions, GoByTrianglesAndNotByBounds) {
    const Scene scene = sceneOf({R"("ball":{"type":"sphere","radius":1},"box":{"type":"box","translation":[3,3,0]})"});
    const PlaneSet corner(std::array{Plane{{1, 0, 0}, -0.8}, Plane{{0, 1, 0}, -0.8}});
    const PlaneSet half(std::array{Plane{{1, 0, 0}, 0}});
    EXPECT_THAT(idTexts(geometriesIn(scene, corner, Containment::Touching)), ElementsAre("box"));
    EXPECT_THAT(idTexts(geometriesIn(scene, half, Containment::Touching)), ElementsAre("ball", "box"));
    EXPECT_THAT(idTexts(geometriesIn(scene, half, Containment::Enclosed)), ElementsAre("box"));
}

TEST(Regions, OutlineASectionAllTheWayRound) {
    const Scene scene = sceneOf({R"("box":{"type":"box","size":[2,2,3]})"});
    double perimeter = 0;
    forEachCut(scene, {}, {.section = {Plane{{0, -1, 0}, 0.25}}}, [&](const Plane&, std::span<const Segment> edges) {
        for (const Segment& edge : edges) {
            EXPECT_NEAR(edge[0].y, 0.25, 1e-9);
            perimeter += distance(edge[0], edge[1]);
        }
    });
    EXPECT_NEAR(perimeter, 10, 1e-6);
}

} // namespace

} // namespace diorama
