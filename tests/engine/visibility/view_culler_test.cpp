#include "engine/reflect/codec.h"
#include "engine/render/frames.h"
#include "engine/render/refinement.h"
#include "engine/visibility/portal_view.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/pictures.h"

#include <set>

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

std::set<std::string> seenBy(const Scene& scene, const View& view) {
    std::set<std::string> ids;
    for (const Geometry* geometry : cullView(scene, view, ViewFilter().seenFrom(view), {}).geometries) {
        ids.insert(geometry->id.text());
    }
    return ids;
}

View lookingFrom(const Vec3& eye, const Vec3& forward = {0, 0, -1}) {
    return {Transform{eye, lookRotation(forward)}.affine(), Frustum::perspective(60, 1.5, 0.1, 500), {0, 0, 240, 160}};
}

/// Walls and clutter of every kind that could trip an occluder up.
Scene clutter(Dice& dice) {
    constexpr std::array shapes{R"("box")",
                                R"("box")",
                                R"("panel")",
                                R"("sphere","segments":8,"rings":4)",
                                R"("cylinder","segments":6)",
                                R"("geometry","mesh":"fan")",
                                R"("geometry","mesh":"wire")"};
    constexpr std::array states{
        R"("alpha":{"blend":true})",       R"("alpha":{"test":true,"compare":"greater","reference":0.7})",
        R"("cull":{"enabled":false})",     R"("cull":{"face":"front"})",
        R"("cull":{"front":"cw"})",        R"("wireframe":{"enabled":true})",
        R"("depth":{"write":false})",      R"("depth":{"enabled":false})",
        R"("depth":{"compare":"always"})", R"("depth":{"compare":"greater"})"};
    const std::size_t statesInUse = dice.oneIn(4) ? states.size() : 7;
    const double offset = dice.oneIn(5) ? 1e5 : 0;
    const bool onGrid = dice.oneIn(2);
    std::string nodes =
        fmt::format(R"("camera":{{"type":"camera","translation":{},"near":{},"far":{},"projection":"{}","height":12}})",
                    jsonArrayOf(dice.vector(5) + offset), dice.between(0.01, 1), dice.between(10, 1000),
                    dice.oneIn(4) ? "orthographic" : "perspective");
    for (int i = 0; i < 250; ++i) {
        const Transform local = dice.transform();
        const Vec3 scale = local.scale * (i < 20 ? Vec3(6, 6, 0.4) : Vec3(0.5));
        const Vec3 position = 2.0 * local.translation + offset;
        const Quat turn = onGrid ? rotationAbout(unitAxis(dice.below(3)), 90) : local.rotation;
        const Vec3 color = 0.5 + dice.vector(0.5);
        nodes += fmt::format(
            R"(,"n{}":{{"type":{},"translation":{},"scale":{},"rotation":[{},{},{},{}],"states":{{"material":{{"emissive":{},"diffuse":[0.3,0.3,0.3,0.5]}}{}}}}})",
            i, dice.pick(shapes), jsonArrayOf(onGrid ? round(position) : position),
            jsonArrayOf(onGrid ? ceil(scale) : scale), turn.x, turn.y, turn.z, turn.w, jsonArrayOf(color),
            dice.oneIn(3) ? std::string(",") + states[dice.below(statesInUse)] : "");
    }
    return sceneOf(
        {nodes,
         R"("fan":{"type":"mesh","positions":[0,0,0.3,1,0,0,0,1,0,-1,0,0,0.01,-1,0],"indices":[0,1,2,0,2,3,0,3,4]},"wire":{"type":"mesh","primitive":"points","positions":[0,0,0,0.1,0,0]})"});
}

TEST(ViewCuller, NeverChangesAPixelOfARandomScene) {
    std::size_t hidden = 0;
    forAllSeeds([&](Dice& dice) {
        Scene scene = clutter(dice);
        for (int shot = 0; shot < 3; ++shot) {
            DrawOptions options;
            if (dice.oneIn(3)) {
                options.filter.section = {
                    Plane::through(objectIn(scene, "camera").local.translation + dice.vector(4), dice.direction())};
            }
            const int width = 40 + dice.below(360);
            const TilingOptions tiling{.samples = dice.oneIn(2) ? 4 : 1};
            const Frame culled = frameOf(scene, width, 150, options);
            options.cull = false;
            EXPECT_TRUE(must(drawBitmap(testRenderer(), culled, tiling)).pixels ==
                        must(drawBitmap(testRenderer(), frameOf(scene, width, 150, options), tiling)).pixels);
            hidden += statisticsOf(culled).culled.occlusion;
            change(scene, "camera", "rotation", toValue(dice.transform().rotation));
        }
    });
    EXPECT_GT(hidden, 500U) << "the test has to exercise occlusion";
}

TEST(ViewCuller, AWallHidesWhatIsBehindEvenItsDiagonalButGlassAndAGapDoNot) {
    Scene scene = sceneOf(
        {R"("wall":{"type":"box","size":[400,400,1],"translation":[0,0,-5],"scale":[-1,1,1]},"crate":{"type":"box","translation":[0,0,-9]})"});
    EXPECT_THAT(seenBy(scene, lookingFrom(Vec3(0))), ElementsAre("wall"));
    change(scene, "wall", "states/alpha", Record{{"blend", true}});
    EXPECT_THAT(seenBy(scene, lookingFrom(Vec3(0))), ElementsAre("crate", "wall"));
    scene = sceneOf(
        {R"("l":{"type":"box","size":[20,20,1],"translation":[-10.001,0,-5]},"r":{"type":"box","size":[20,20,1],"translation":[10.001,0,-5]},"crate":{"type":"box","translation":[0,0,-9]})"});
    EXPECT_THAT(seenBy(scene, lookingFrom(Vec3(0))), ElementsAre("crate", "l", "r"));
}

TEST(ViewCuller, AClippedMeshHasNoCracks) {
    forAllSeeds([](Dice& dice) {
        const Scene scene = sceneOf(
            {R"("shell":{"type":"sphere","radius":10,"segments":12,"rings":8,"states":{"cull":{"enabled":false}}},"beyond":{"type":"box","translation":[0,0,-30]})"});
        EXPECT_THAT(seenBy(scene, lookingFrom(dice.vector(4), Vec3(0, 0, -3) + dice.vector(1))), ElementsAre("shell"));
    });
}

/// Four rooms in a row along -Z, each with a crate. The doors zigzag, so no line passes through all three.
Scene rooms() {
    std::string nodes = R"("outdoors":{"type":"box","translation":[0,0,-80]})";
    for (int i = 0; i < 4; ++i) {
        nodes += fmt::format(
            R"(,"cell{0}":{{"type":"cell","size":[10,4,10],"translation":[0,0,{1}]}},"crate{0}":{{"type":"box","translation":[{2},0,{1}]}})",
            i, -10 * i, i == 1 ? 0 : -3);
        nodes += i == 0 ? ""
                        : fmt::format(R"(,"door{}":{{"type":"portal","size":[1,3],"translation":[{},0,{}]}})", i,
                                      i == 2 ? -2 : 0, 5 - 10 * i);
    }
    return sceneOf({nodes});
}

TEST(Portals, NarrowTheViewCloseAndGiveWayOutsideEveryCell) {
    Scene scene = rooms();
    EXPECT_THAT(seenBy(scene, lookingFrom({0, 0, 4})), UnorderedElementsAre("crate0", "crate1", "outdoors"));
    EXPECT_THAT(seenBy(scene, lookingFrom({0.5, 0, -3})), testing::Contains("crate2"));
    change(scene, "door1", "open", false);
    EXPECT_THAT(seenBy(scene, lookingFrom({0, 0, 4})), UnorderedElementsAre("crate0", "outdoors"));
    EXPECT_EQ(seenBy(scene, lookingFrom({0, 0, 30})).size(), 5U);
}

TEST(Portals, BakedSetsLeaveOutWhatNoLineReachesChangeNoViewAndAreDroppedByAMove) {
    const Scene plain = rooms();
    Scene scene = rooms();
    must(applyCommand(scene, bakeVisibleSets(scene.cellMap())));
    change(scene, "door1", "open", true);
    ASSERT_TRUE(scene.cellMap().isBaked());
    EXPECT_THAT(scene.cellMap().rooms().front().sees, ElementsAre(0, 1, 2));
    forAllSeeds([&](Dice& dice) {
        const View view =
            lookingFrom(dice.vector(1) * Vec3(4.5, 1.5, 19) - Vec3(0, 0, 15), dice.direction() * Vec3(1, 0.2, 3));
        EXPECT_EQ(seenBy(scene, view), seenBy(plain, view));
    });
    change(scene, "door2", "translation/0", 0);
    EXPECT_FALSE(scene.cellMap().isBaked());
}

TEST(CellMap, TheTreeFindsEveryCellAtAPoint) {
    forAllSeeds([](Dice& dice) {
        std::string nodes = R"("g":{"type":"node"})";
        for (int i = 0; i < 30; ++i) {
            nodes += fmt::format(R"(,"c{}":{{"type":"cell","translation":{},"rotation":[0,{},0,1],"scale":[-1,1,2]}})",
                                 i, jsonArrayOf(dice.vector(25) * Vec3(1, 0.1, 1)), dice.below(2));
        }
        const Scene scene = sceneOf({nodes});
        for (int room = 0; room < 30; ++room) {
            const Vec3 point = scene.cellMap().rooms()[room].cell->world().point(dice.vector(1) * Vec3(4, 2, 4));
            EXPECT_THAT(scene.cellMap().candidatesAt(point), testing::Contains(room));
        }
    });
}

TEST(LodNode, ChoosesByDistanceAndWithoutPerspectiveBySizeOnScreen) {
    const Scene scene = sceneOf(
        {R"("lod":{"type":"lod","distance":10,"hideBeyond":90},"a":{"type":"box","parent":"lod"},"b":{"type":"box","parent":"lod"},"c":{"type":"box","parent":"lod"})"});
    for (const auto& [away, id] : {std::pair(9, "a"), {11, "b"}, {21, "c"}, {89, "c"}}) {
        EXPECT_THAT(seenBy(scene, lookingFrom({0, 0, away})), ElementsAre(id));
    }
    EXPECT_THAT(seenBy(scene, lookingFrom({0, 0, 91})), ElementsAre());
    View plan = lookingFrom({0, 0, 400});
    plan.frustum = Frustum::parallel(4, 1.5, 1, 500);
    EXPECT_THAT(seenBy(scene, plan), ElementsAre("a"));
}

/// Balls, or a floor of tiles that are each smaller than a pixel in the distance.
Scene field(const char* shape, double spacing) {
    std::string nodes = R"("camera":{"type":"camera","translation":[0,25,10],"rotation":[-0.25,0,0,1]})";
    for (int i = 0; i < 6400; ++i) {
        nodes += fmt::format(R"(,"n{}":{{"type":{},"translation":{}}})", i, shape,
                             jsonArrayOf(spacing * Vec3(i % 80 - 40, 0, -std::div(i, 80).quot)));
    }
    return sceneOf({nodes});
}

TEST(Draft, DrawsFarFewerTrianglesAndLooksNearlyTheSame) {
    for (const auto& [shape, spacing] : {std::pair(R"("sphere")", 4.0), {R"("sphere","radius":0.3)", 0.6}}) {
        const Scene scene = field(shape, spacing);
        DetailCache details;
        frameOf(scene, 160, 90, {.details = &details});
        details.wait();
        const Frame draft = frameOf(scene, 160, 90, {.details = &details});
        const Frame exact = frameOf(scene, 160, 90);
        EXPECT_LT(statisticsOf(draft).triangles, statisticsOf(exact).triangles / 3);
        EXPECT_LE(shareDiffering(draw(draft), draw(exact), 32), 0.03) << shape;
    }
}

TEST(Draft, LevelsOfDetailAreFreedWithTheirScene) {
    DetailCache details;
    std::weak_ptr<const std::vector<DetailLevel>> levels;
    {
        const Scene scene = sceneOf({R"("ball":{"type":"sphere"})"});
        levels = details.levelsOf(objectIn<Geometry>(scene, "ball").data());
        details.collect();
        EXPECT_FALSE(levels.expired());
    }
    details.collect();
    EXPECT_TRUE(levels.expired());
}

TEST(Draft, OfARandomSceneLooksNearlyTheSame) {
    DetailCache details;
    forAllSeeds([&](Dice& dice) {
        const Scene scene = clutter(dice);
        frameOf(scene, 240, 150, {.details = &details});
        details.wait();
        EXPECT_LE(
            shareDiffering(draw(frameOf(scene, 240, 150, {.details = &details})), draw(frameOf(scene, 240, 150)), 32),
            0.03);
    });
}

TEST(Refinement, DrawsTheSamePictureInManySteps) {
    forAllSeeds([&](Dice& dice) {
        const Frame frame = frameOf(clutter(dice), 240, 150);
        Bitmap picture = draw(frame);
        const Bitmap expected = picture;
        std::ranges::fill(picture.pixels, 0);
        std::size_t steps = 0;
        for (Refinement refinement(frame, 1, 1); !refinement.isDone(); ++steps) {
            ASSERT_TRUE(refinement.step(testRenderer()));
        }
        testRenderer().requestTile();
        ASSERT_TRUE(testRenderer().collectTile(picture.pixels, std::size_t{4} * picture.width));
        EXPECT_EQ(shareDiffering(picture, expected, 0), 0);
        EXPECT_EQ(steps, std::max<std::size_t>(1, statisticsOf(frame).instances));
    });
}

} // namespace

} // namespace diorama
