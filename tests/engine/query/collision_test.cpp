#include "engine/query/collision.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"
#include "tests/support/triangles.h"

namespace diorama {

namespace {

TEST(Collider, MissesNoTriangleThatTouchesTheBoxAndGivesEachFacingOutwards) {
    const Scene scene = scatteredShapes();
    Collider collider;

    forAllSeeds([&](Dice& dice) {
        const Box box = Box::around(dice.vector(5), abs(dice.vector(3)));

        const std::vector<Triangle> found = collider.trianglesIn(scene, box);

        for (const Geometry* geometry : everyGeometryIn(scene)) {
            for (const Triangle& triangle : trianglesOfMesh(*geometry->data(), geometry->world())) {
                if (touchesBox(triangle, box)) {
                    EXPECT_EQ(std::ranges::count(found, triangle), 1) << geometry->description();
                }
            }
        }
    });
}

TEST(Collider, GivesOnlyTheNeighbourhoodOfALargeMesh) {
    const Scene scene = sceneOf({R"("ground":{"type":"plane","size":[64,64],"segments":64})"});

    const std::vector<Triangle> found = Collider().trianglesIn(scene, Box::around(Vec3(0), Vec3(0.5)));

    EXPECT_GE(found.size(), 6U);
    EXPECT_LT(found.size(), 100U);
}

TEST(Collider, ABoxThatIsScaledFlatIsStillAFloor) {
    const Scene scene = sceneOf({R"("rug":{"type":"box","scale":[10,0,10]})"});
    const Box feet = Box::around({4, 0, -3}, Vec3(0.1));

    EXPECT_TRUE(std::ranges::any_of(Collider().trianglesIn(scene, feet),
                                    [&](const Triangle& triangle) { return touchesBox(triangle, feet); }));
}

TEST(Collider, TheNearestCollisionSettingCountsAndWhatIsHiddenIsNotSolid) {
    const Scene scene = sceneOf({R"("plants":{"type":"node","collision":"none"},"fern":{"type":"box","parent":"plants"},
        "trunk":{"type":"box","parent":"plants","collision":"mesh"},"fence":{"type":"box","collision":"only"},
        "draft":{"type":"node","visible":false},"sketch":{"type":"box","parent":"draft"},
        "wall":{"type":"box"},"farWall":{"type":"box","translation":[9,0,0]})"});

    EXPECT_THAT(idTexts(solidsIn(scene, {Vec3(-1), Vec3(1)})), testing::UnorderedElementsAre("trunk", "fence", "wall"));
}

} // namespace

} // namespace diorama
