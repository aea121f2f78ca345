#include "engine/math/frustum.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(Transform, ScalesThenRotatesThenTranslates) {
    const Transform transform{{1, 2, 3}, rotationAbout({0, 1, 0}, 90), {2, 1, 1}};
    EXPECT_EQ(transform.affine().point({1, 0, 0}), Vec3(1, 2, 1));
}

TEST(Affine, AgreesWithMatricesAndInverts) {
    forAllSeeds([](Dice& dice) {
        const Affine outer = dice.transform().affine();
        const Affine inner = dice.transform().affine();
        const Vec3 point = dice.vector(10);
        const Affine both = outer * inner;
        EXPECT_THAT(both.point(point), isNear(Vec3(outer.matrix() * inner.matrix() * Vec4(point, 1))));
        EXPECT_THAT(both.inverse().point(both.point(point)), isNear(point));
        EXPECT_EQ(both.mirrors(), outer.mirrors() != inner.mirrors());
    });
}

TEST(Affine, KeepsPlanesAndTheirSidesUnderShear) {
    forAllSeeds([](Dice& dice) {
        const Affine outer = dice.transform().affine();
        const Affine map = outer * dice.transform().affine();
        const Vec3 point = dice.vector(5);
        const Vec3 normal = dice.direction();
        const Plane mapped = map.plane(Plane::through(point, normal));
        EXPECT_NEAR(mapped.distance(map.point(point + perpendicular(normal))), 0, 1e-9);
        EXPECT_GT(mapped.distance(map.point(point + normal)), 0);
        EXPECT_THAT(normalize(map.normal(normal)), isNear(mapped.normal));
    });
}

TEST(Decompose, GivesBackTheSignsOfItsHint) {
    forAllSeeds([](Dice& dice) {
        const Transform transform = dice.transform();
        const Decomposition parts = decompose(transform.affine(), {.scale = sign(transform.scale)});
        EXPECT_FALSE(parts.sheared);
        EXPECT_THAT(parts.transform.scale, isNear(transform.scale));
        EXPECT_THAT(parts.transform.affine().point({1, 2, 3}), isNear(transform.affine().point({1, 2, 3})));
    });
}

TEST(Decompose, ReportsShear) {
    EXPECT_TRUE(
        decompose(Transform{.scale = {2, 1, 1}}.affine() * Transform{.rotation = rotationAbout({0, 0, 1}, 45)}.affine())
            .sheared);
}

TEST(Rotation, SurvivesEulerAnglesAtThePolesToo) {
    forAllSeeds([](Dice& dice) {
        Vec3 degrees = dice.vector(180);
        degrees.x = dice.pick(std::array{degrees.x, 90.0, -90.0});
        const Quat rotation = fromEulerDegrees(degrees);
        EXPECT_THAT(fromEulerDegrees(toEulerDegrees(rotation)) * Vec3(1, 2, 3), isNear(rotation * Vec3(1, 2, 3), 1e-6));
    });
}

TEST(View, ProjectsWhatItsRaysHit) {
    forAllSeeds([](Dice& dice) {
        const View view{
            dice.transform().affine().rigid(), {dice.oneIn(2), -0.3, 0.9, -0.2, 0.5, 1, 100}, {40, 10, 300, 200}};
        const int x = 40 + dice.below(300);
        const int y = 10 + dice.below(200);
        const Vec3 point = view.pickRay(x, y).value().at(dice.between(1, 50));
        EXPECT_THAT(Vec2(view.project(point)), isNear(Vec2(x + 0.5, y + 0.5), 1e-6));
        EXPECT_THAT(Vec2(view.part({x, y, 7, 5}).project(point)), isNear(Vec2(x + 0.5, y + 0.5), 1e-6));
        EXPECT_FALSE(view.pickRay(39, y));
    });
}

} // namespace

} // namespace diorama
