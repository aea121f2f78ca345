#include "engine/math/box.h"
#include "engine/math/plane_set.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(Plane, AShapeThatTouchesItFromInsideIsInsideAndFromOutsideIsNotCulled) {
    const Plane floor = Plane::through({0, 2, 0}, {0, 1, 0});

    EXPECT_EQ(floor.side({0, 3, 0}, 1), Side::Inside);
    EXPECT_EQ(floor.side({0, 2, 0}, 0), Side::Inside);
    EXPECT_EQ(floor.side({0, 1, 0}, 1), Side::Crossing);
    EXPECT_EQ(floor.side({0, 0.999, 0}, 1), Side::Outside);
}

TEST(Plane, MeetsARaysLineAheadOfItsOriginOrBehindIt) {
    const Plane floor = Plane::through({0, 2, 0}, {0, 1, 0});

    EXPECT_EQ(floor.intersect({{0, 8, 0}, {5, -2, 0}}), 3);
    EXPECT_EQ(floor.intersect({{0, 8, 0}, {5, 2, 0}}), -3);
    EXPECT_FALSE(floor.intersect({{0, 8, 0}, {5, 0, 0}}));
}

TEST(PlaneSet, ABoxKeepsExactlyThePlanesThatItsCornersLieOnBothSidesOf) {
    forAllSeeds([](Dice& dice) {
        const Box box = Box::around(dice.vector(2), Vec3(0.2, 0.5, 1));
        PlaneSet planes;
        PlaneMask crossed = 0;
        bool isOutside = false;
        for (unsigned i = 0; i < 5; ++i) {
            const Plane plane{dice.direction(), dice.between(0, 3)};
            planes.push(plane);

            const auto cornersOutside =
                std::ranges::count_if(box.corners(), [&](const Vec3& corner) { return plane.distance(corner) < 0; });
            if (cornersOutside == 8) {
                isOutside = true;
            } else if (cornersOutside > 0) {
                crossed |= 1U << i;
            }
        }

        EXPECT_EQ(planes.test(box, planes.all()), isOutside ? std::nullopt : std::optional(crossed));
    });
}

TEST(PlaneSet, APlaneThatIsSwitchedOffIsNotTested) {
    const PlaneSet planes(std::array{Plane{{1, 0, 0}, 0}, Plane{{0, 1, 0}, -100}});
    const Box box{Vec3(-1), Vec3(1)};

    EXPECT_FALSE(planes.test(box, 0b11));
    EXPECT_EQ(planes.test(box, 0b01), 0b01U);
}

TEST(PlaneSet, TheLastOf32PlanesCountsUntilItIsPopped) {
    PlaneSet planes(std::vector(31, Plane{{0, 1, 0}, 1}));
    planes.push(Plane{{0, 1, 0}, -1});
    EXPECT_EQ(planes.outcode(Vec3(0), planes.all()), 0x8000'0000U);

    planes.pop();
    EXPECT_TRUE(planes.contains(Vec3(0)));
}

} // namespace

} // namespace diorama
