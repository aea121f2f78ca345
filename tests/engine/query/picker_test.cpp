#include "engine/query/picker.h"
#include "engine/scene/nodes/camera.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"
#include "tests/support/triangles.h"

namespace diorama {

namespace {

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

/// Tries the front of every triangle, by solving origin + t direction = a + u (b - a) + v (c - a).
std::optional<Hit> hitByBruteForce(const Geometry& geometry, const Ray& ray) {
    std::optional<Hit> nearest;
    for (const Triangle& triangle : trianglesOfMesh(*geometry.data(), geometry.world())) {
        const Mat3 system(triangle[1] - triangle[0], triangle[2] - triangle[0], -ray.direction);
        const Vec3 solution = glm::inverse(system) * (ray.origin - triangle[0]);
        const double t = solution.z;

        const bool facesRay = dot(areaVectorOf(triangle), ray.direction) < 0;
        const bool isWithin = solution.x >= 0 && solution.y >= 0 && solution.x + solution.y <= 1;
        if (facesRay && isWithin && t >= 0 && (!nearest || t < nearest->distance)) {
            nearest = Hit{
                .geometry = &geometry, .distance = t, .point = ray.at(t), .normal = normalize(areaVectorOf(triangle))};
        }
    }
    return nearest;
}

/// Nearest first.
std::vector<Hit> hitsByBruteForce(const Scene& scene, const Ray& ray) {
    std::vector<Hit> hits;
    for (const Geometry* geometry : everyGeometryIn(scene)) {
        if (const std::optional<Hit> hit = hitByBruteForce(*geometry, ray)) {
            hits.push_back(*hit);
        }
    }
    std::ranges::sort(hits, {}, &Hit::distance);
    return hits;
}

void expectSameHit(const Hit& actual, const Hit& expected) {
    EXPECT_EQ(actual.geometry->id.text(), expected.geometry->id.text());
    EXPECT_NEAR(actual.distance, expected.distance, 1e-6);
    EXPECT_THAT(actual.point, isNear(expected.point, 1e-6));
    EXPECT_THAT(actual.normal, isNear(expected.normal, 1e-6));
}

TEST(Picker, ACastFindsWhatTryingEveryTriangleFinds) {
    const Scene scene = scatteredShapes();
    Picker picker;

    forAllSeeds([&](Dice& dice) {
        const Vec3 origin = dice.vector(10);
        const Vec3 target = dice.pick(everyGeometryIn(scene))->world().point(dice.vector(1));
        const Ray ray{origin, normalize(target - origin)};
        const std::vector<Hit> expected = hitsByBruteForce(scene, ray);

        const std::optional<Hit> hit = picker.cast(scene, ray);

        ASSERT_EQ(hit.has_value(), !expected.empty());
        if (hit) {
            expectSameHit(*hit, expected.front());
        }
    });
}

TEST(Picker, APickListsEveryObjectUnderThePixelUpToTheFarPlane) {
    const Scene scene = scatteredShapes();
    Picker picker;

    forAllSeeds([&](Dice& dice) {
        const Vec3 eye = dice.direction() * 12.0;
        const Frustum frustum = dice.oneIn(2) ? Frustum::perspective(40, 1, 0.1, 15) : Frustum::parallel(8, 1, 0.1, 15);
        const View view{Transform{eye, lookRotation(-eye)}.affine(), frustum, {0, 0, 100, 100}};
        const Vec2 pixel{dice.between(0, 100), dice.between(0, 100)};
        std::vector<Hit> expected = hitsByBruteForce(scene, view.rayThrough(pixel));
        std::erase_if(expected, [&](const Hit& hit) { return view.depthOf(hit.point) > frustum.far; });

        const std::vector<Hit> hits = picker.pick(scene, view, pixel);

        ASSERT_EQ(hits.size(), expected.size());
        for (std::size_t i = 0; i < hits.size(); ++i) {
            expectSameHit(hits[i], expected[i]);
        }
    });
}

const Ray rayDownTheZAxis{{0.1, 0.2, 5}, {0, 0, -1}};

/// The Z at which that ray first hits, or infinity.
double zOfFirstHit(const Scene& scene, const ViewFilter& filter = {}) {
    const std::optional<Hit> hit = Picker().cast(scene, rayDownTheZAxis, filter);
    return hit ? hit->point.z : infinity;
}

TEST(Picker, HitsTheSideOfABoxThatItsCullStateDraws) {
    const auto zWithCull = [](std::string_view keys) {
        return zOfFirstHit(sceneOf({fmt::format(R"("box":{{"type":"box","states":{{"cull":{{{}}}}}}})", keys)}));
    };

    EXPECT_DOUBLE_EQ(zWithCull(R"("face":"back")"), 0.5);
    EXPECT_DOUBLE_EQ(zWithCull(R"("face":"front")"), -0.5);
    EXPECT_DOUBLE_EQ(zWithCull(R"("front":"cw")"), -0.5);
    EXPECT_DOUBLE_EQ(zWithCull(R"("front":"cw","face":"front")"), 0.5);
    EXPECT_DOUBLE_EQ(zWithCull(R"("enabled":false,"face":"front")"), 0.5);
}

TEST(Picker, PassesThroughWhatAPaneHidesOrItsSectionCutsAway) {
    const Scene scene = sceneOf({R"("g":{"type":"node"},"front":{"type":"panel","parent":"g","translation":[0,0,2]},
        "middle":{"type":"panel","translation":[0,0,1]},"back":{"type":"panel"})"});
    const IdSet hidden{Id("g")};

    EXPECT_DOUBLE_EQ(zOfFirstHit(scene), 2);
    EXPECT_DOUBLE_EQ(zOfFirstHit(scene, {.hidden = &hidden}), 1);
    EXPECT_DOUBLE_EQ(zOfFirstHit(scene, {.section = {Plane{{0, 0, -1}, 0.5}}}), 0);
}

TEST(Picker, HitsABoxThatIsScaledFlat) {
    EXPECT_NEAR(zOfFirstHit(sceneOf({R"("box":{"type":"box","scale":[1,1,0],"translation":[0,0,2]})"})), 2, 1e-5);
}

TEST(Picker, NoRaySlipsBetweenTheTrianglesOfAFloor) {
    const Scene scene = sceneOf({R"("floor":{"type":"plane","size":[3,3],"segments":30})"});
    Picker picker;

    forAllSeeds([&](Dice& dice) {
        const Vec3 sharedCorner = round(dice.vector(14)) * Vec3(0.1, 0, 0.1);
        const Vec3 origin = dice.vector(9) + Vec3(0, 10, 0);

        const std::optional<Hit> hit = picker.cast(scene, {origin, normalize(sharedCorner - origin)});

        ASSERT_TRUE(hit);
        EXPECT_THAT(hit->point, isNear(sharedCorner));
        EXPECT_THAT(hit->nearestVertex, isNear(sharedCorner, 1e-6));
    });
}

TEST(Picker, TellsTheEdgeOfACentimetreCubeFromAThousandKilometresAway) {
    const Scene scene = sceneOf({R"("cube":{"type":"box","scale":[0.01,0.01,0.01],"translation":[1e6,0,0]})"});
    const auto castAt = [&](const Vec3& target) { return Picker().cast(scene, {Vec3(0), normalize(target)}); };

    EXPECT_THAT(castAt({1e6, 0.0049, 0}).value().point, isNear(Vec3(1e6 - 0.005, 0.0049, 0), 1e-6));
    EXPECT_FALSE(castAt({1e6, 0.0051, 0}));
}

TEST(Picker, NamesThePartThatItHitEvenAfterPartsWithoutTriangles) {
    const Scene scene = sceneOf({R"("a":{"type":"geometry","mesh":"m"})",
                                 R"("m":{"type":"mesh","positions":[5,0,0, 6,0,0, 5,1,0, 0,0,0, 1,0,0, 0,1,0],"parts":[
        {"first":0,"count":3},{"first":0,"count":2,"primitive":"lines"},{"first":3,"count":3,"primitive":"triangleStrip"},
        {"first":0,"count":1,"primitive":"points"}]})"});

    EXPECT_EQ(Picker().cast(scene, rayDownTheZAxis).value().part, 2U);
}

TEST(Picker, ThatHasSeenAShapeSeesItsNewSize) {
    Scene scene = sceneOf({R"("box":{"type":"box"})"});
    Picker picker;

    for (const double depth : {2, 3, 4}) {
        change(scene, "box", "size/2", depth);

        EXPECT_DOUBLE_EQ(picker.cast(scene, rayDownTheZAxis).value().point.z, depth / 2);
    }
}

/// Looks down -Z at 10 pixels a metre, with the origin at the pixel (50, 50).
View tenPixelsAMetre() {
    return {Affine::translating({0, 0, 5}), Frustum::parallel(10, 1, 0.1, 100), {0, 0, 100, 100}};
}

TEST(Picker, ALineIsHitWithinTheToleranceInPixelsAndOnlyUpToItsActiveCount) {
    const Scene scene = sceneOf({R"("line":{"type":"geometry","mesh":"m","activeCount":2})",
                                 R"("m":{"type":"mesh","primitive":"lineStrip","positions":[-3,0,0, 3,0,0, 3,4,0]})"});
    const auto hitsAt = [&](const Vec2& pixel) { return Picker().pick(scene, tenPixelsAMetre(), pixel, {}, 4); };

    EXPECT_THAT(hitsAt({60, 53.9}).at(0).point, isNear(Vec3(1, 0, 0)));
    EXPECT_EQ(hitsAt({60, 53.9}).at(0).nearestVertex, Vec3(3, 0, 0));
    EXPECT_TRUE(hitsAt({60, 54.1}).empty());
    EXPECT_TRUE(hitsAt({80, 30}).empty());
}

TEST(Picker, AParticleIsHitAllOverItsSquare) {
    const Scene scene = sceneOf({R"("spark":{"type":"geometry","mesh":"m","particleSize":2})",
                                 R"("m":{"type":"mesh","primitive":"particles","positions":[0,0,0],"sizes":[2]})"});

    EXPECT_EQ(Picker().pick(scene, tenPixelsAMetre(), {69, 31}).size(), 1U);
    EXPECT_EQ(Picker().pick(scene, tenPixelsAMetre(), {71, 50}).size(), 0U);
}

TEST(Picker, ScreenPolygonsComeBeforeAndAfterTheLevelAndTheLaterOneIsOnTop) {
    const Scene scene = sceneOf({R"("sky":{"type":"panel","order":"a","screen":"behind","size":[2,2]},
        "hud":{"type":"panel","order":"b","screen":"front","size":[2,2]},"box":{"type":"box","order":"c"},
        "dot":{"type":"panel","order":"d","screen":"front","size":[0.1,0.1],"translation":[0.5,0.5,0]})"});

    std::vector<std::string> ids;
    for (const Hit& hit : Picker().pick(scene, tenPixelsAMetre(), {51, 48})) {
        ids.push_back(hit.geometry->id.text());
    }

    EXPECT_THAT(ids, testing::ElementsAre("dot", "hud", "box", "sky"));
}

} // namespace

} // namespace diorama
