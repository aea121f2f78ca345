#include "engine/math/bound.h"
#include "engine/math/clipper.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

std::vector<glm::vec3> cloud(Dice& dice) {
    std::vector<glm::vec3> points(3 + dice.below(20));
    const Affine map = dice.transform().affine();
    std::ranges::generate(points, [&] { return map.point(dice.vector(1)); });
    return points;
}

Bound boundOf(Dice& dice, std::span<const glm::vec3> points) {
    return Bound::fit(static_cast<BoundKind>(dice.below(3)), points);
}

void expectContains(const Bound& bound, const Vec3& point, Dice& dice) {
    const Vec3 direction = dice.direction();
    EXPECT_NE(bound.side(Plane::through(point - 1e-5 * direction, direction)), Side::Outside);
    EXPECT_TRUE(bound.overlaps(Bound(Sphere{point, 1e-5})));
}

TEST(Bound, HoldsItsPointsThroughAnyMapAndGrowth) {
    forAllSeeds([](Dice& dice) {
        const std::vector<glm::vec3> points = cloud(dice);
        const std::vector<glm::vec3> others = cloud(dice);
        const Affine outer = dice.transform().affine();
        const Affine map = outer * dice.transform().affine();
        Bound bound = boundOf(dice, points).transformed(map);
        EXPECT_TRUE(bound.intersect({bound.centre() + Vec3(0, 500, 0), {0, -1, 0}}));
        EXPECT_FALSE(bound.intersect({bound.centre() + Vec3(0, 500, 0), {0, 1, 0}}));
        EXPECT_FALSE(bound.overlaps(boundOf(dice, others).transformed(Affine::translating(Vec3(500)))));
        expectContains(bound, map.point(dice.pick(points)), dice);
        bound.grow(boundOf(dice, others));
        expectContains(bound, map.point(dice.pick(points)), dice);
        expectContains(bound, dice.pick(others), dice);
    });
}

TEST(Bound, OfNothingIsOutsideEverything) {
    for (const BoundKind kind : {BoundKind::Box, BoundKind::Sphere, BoundKind::OrientedBox}) {
        const Bound bound = Bound::fit(kind, {});
        EXPECT_TRUE(bound.isEmpty());
        EXPECT_EQ(bound.side({}), Side::Outside);
        EXPECT_FALSE(bound.intersect({}));
    }
}

TEST(Clipper, CarriesColoursAndCoordinatesByTheSameFraction) {
    const PlaneSet planes(std::array{Plane::through({1, 0, 0}, {-1, 0, 0})});
    Clipper clipper(planes);
    const auto kept = clipper.clip(
        std::array{ClipVertex{{0, 0, 0}, glm::vec4(0), {0, 0}}, ClipVertex{{4, 0, 0}, glm::vec4(1), {8, 4}}});
    ASSERT_EQ(kept.size(), 2U);
    EXPECT_EQ(kept[1], (ClipVertex{{1, 0, 0}, glm::vec4(0.25), {2, 1}}));
    EXPECT_EQ(clipper.clip(std::array{ClipVertex{{1, 5, 0}}}).size(), 1U) << "a point on the plane is inside";
}

TEST(Clipper, LeavesNoCrackBetweenNeighbours) {
    forAllSeeds([](Dice& dice) {
        const ClipVertex a{dice.vector(9)};
        const ClipVertex b{dice.vector(9)};
        const Plane plane = Plane::through(mix(a.position, b.position, dice.between(0.1, 0.9)), dice.direction());
        EXPECT_EQ(crossing(a, plane.distance(a.position), b, plane.distance(b.position)),
                  crossing(b, plane.distance(b.position), a, plane.distance(a.position)));
    });
}

TEST(Clipper, SplitsAPolygonIntoPartsThatAddUp) {
    forAllSeeds([](Dice& dice) {
        const std::array triangle{ClipVertex{dice.vector(3)}, ClipVertex{dice.vector(3)}, ClipVertex{dice.vector(3)}};
        const auto areaInside = [&](std::span<const Plane> planes) {
            const PlaneSet set(planes);
            Clipper clipper(set);
            const auto kept = clipper.clip(triangle);
            double area = 0;
            for (std::size_t i = 2; i < kept.size(); ++i) {
                area += length(cross(kept[i - 1].position - kept[0].position, kept[i].position - kept[0].position));
            }
            return area;
        };
        const Plane plane{dice.direction(), dice.between(-1, 1)};
        EXPECT_NEAR(areaInside(std::array{plane}) + areaInside(std::array{Plane{-plane.normal, -plane.offset}}),
                    areaInside({}), 1e-9);
    });
}

} // namespace

} // namespace diorama
