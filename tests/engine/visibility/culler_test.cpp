#include "engine/scene/nodes/geometry.h"
#include "engine/visibility/culler.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::ElementsAre;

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

} // namespace

} // namespace diorama
