#include "engine/math/transform.h"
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

/// Stretches by `factors` along three random directions at right angles, and then turns. Those are its singular values.
Affine stretchedAtRandom(Dice& dice, const Vec3& factors) {
    const Affine first = Transform{.rotation = fromEulerDegrees(dice.vector(180))}.affine();
    return Transform{dice.vector(5), fromEulerDegrees(dice.vector(180)), factors}.affine() * first;
}

void expectSameAxes(const Affine& actual, const Affine& expected) {
    for (int axis = 0; axis < 3; ++axis) {
        const Vec3& column = expected.linear()[axis];
        EXPECT_THAT(actual.linear()[axis], isNear(column, 1e-9 * length(column))) << axis;
    }
}

TEST(Affine, TheLargestStretchIsTheLargestSingularValue) {
    forAllSeeds([](Dice& dice) {
        // Equal values are the hard case for a closed formula.
        const std::array choices{0.0, 0.5, -2.0, 2.0, dice.between(0.1, 9)};
        const Vec3 factors{dice.pick(choices), dice.pick(choices), dice.pick(choices)};

        EXPECT_NEAR(stretchedAtRandom(dice, factors).largestStretch(), maxComponent(abs(factors)), 1e-6);
    });
}

TEST(Affine, TheShortCutsForAnEvenScaleAgreeWithTheGeneralFormulas) {
    forAllSeeds([](Dice& dice) {
        const Affine map = stretchedAtRandom(dice, sign(dice.vector(1)) * dice.between(0.1, 9));
        const Mat3 inverted = glm::inverse(map.linear());
        const Vec3 direction = dice.direction();

        EXPECT_THAT(map.inverse().vector(direction), isNear(inverted * direction));
        EXPECT_THAT(map.normal(direction), isNear(normalize(transpose(inverted) * direction)));
    });
}

TEST(Affine, AProductWithAPlainShiftKeepsItsOrderAndItsMirror) {
    const Affine shift = Affine::translating({1, 2, 3});
    const Affine mirror = Transform{.scale = {-2, 1, 1}}.affine();

    EXPECT_EQ((shift * mirror).point({1, 0, 0}), Vec3(-1, 2, 3));
    EXPECT_EQ((mirror * shift).point({1, 0, 0}), Vec3(-4, 2, 3));
    EXPECT_TRUE((shift * mirror).mirrors());
    EXPECT_TRUE((mirror * shift).mirrors());
}

TEST(Affine, OneThatFlattensHasNoInverseButStillMapsNormals) {
    const Affine flat = Transform{{1, 2, 3}, rotationAbout({0, 0, 1}, 90), {2, 0, 3}}.affine();

    EXPECT_FALSE(flat.isInvertible());
    EXPECT_EQ(flat.inverse().point({4, 5, 6}), Vec3(0));
    EXPECT_THAT(flat.normal(normalize(Vec3(1, 1, 1))), isNear(Vec3(-1, 0, 0)));
}

TEST(Affine, ItsRigidFrameIsARotationThatKeepsTheDirectionOfZ) {
    forAllSeeds([](Dice& dice) {
        const Affine map = stretchedAtRandom(dice, dice.transform().scale);

        const Mat3 axes = map.rigid().linear();

        EXPECT_THAT(axes[2], isNear(normalize(map.linear()[2])));
        EXPECT_THAT(cross(axes[0], axes[1]), isNear(axes[2]));
        EXPECT_THAT(cross(axes[1], axes[2]), isNear(axes[0]));
    });
}

TEST(Decompose, WithoutAHintAMirrorFlipsExactlyOneAxis) {
    forAllSeeds([](Dice& dice) {
        const Affine map = dice.transform().affine();

        const Transform parts = decompose(map).transform;

        const auto flipped =
            std::ranges::count(std::array{parts.scale.x < 0, parts.scale.y < 0, parts.scale.z < 0}, true);
        EXPECT_EQ(flipped, determinant(map.linear()) < 0 ? 1 : 0);
        expectSameAxes(parts.affine(), map);
    });
}

TEST(Decompose, AMirrorAlongOneAxisFlipsThatAxisAndDoesNotTurn) {
    for (int axis = 0; axis < 3; ++axis) {
        const Transform mirror{.scale = Vec3(1) - 2.0 * unitAxis(axis)};

        EXPECT_EQ(decompose(mirror.affine()).transform, mirror) << axis;
    }
}

TEST(Decompose, HoldsForScalesFromAMillionthToAMillionOnOneObject) {
    forAllSeeds([](Dice& dice) {
        Transform transform = dice.transform();
        transform.scale *= pow(Vec3(10), dice.vector(6));

        const Decomposition parts = decompose(transform.affine());

        EXPECT_FALSE(parts.sheared);
        expectSameAxes(parts.transform.affine(), transform.affine());
    });
}

TEST(Decompose, FindsTheRotationOfAnObjectThatIsScaledFlat) {
    forAllSeeds([](Dice& dice) {
        Transform transform = dice.transform();
        transform.scale[dice.below(3)] = 0;

        const Decomposition parts = decompose(transform.affine());

        EXPECT_FALSE(parts.sheared);
        expectSameAxes(parts.transform.affine(), transform.affine());
    });
}

TEST(Decompose, IntoAGroupAndOutAgainGivesBackTheSameRotationAndScaleToTheBit) {
    forAllSeeds([](Dice& dice) {
        const Transform original = dice.transform();
        const Affine group = dice.transform().affine();

        const Transform again = decompose(group * (group.inverse() * original.affine()), original).transform;

        EXPECT_EQ(again.scale, original.scale);
        EXPECT_EQ(again.rotation, original.rotation);
    });
}

TEST(Decompose, AShearedMapKeepsItsPlaceItsHandednessAndTheLengthsOfItsAxes) {
    forAllSeeds([](Dice& dice) {
        Mat3 shear(1);
        shear[1].x = dice.between(0.01, 2);
        const Affine map = dice.transform().affine() * Affine(shear, Vec3(0));

        const Decomposition parts = decompose(map);

        const Mat3& axes = map.linear();
        EXPECT_TRUE(parts.sheared);
        EXPECT_EQ(parts.transform.translation, map.translation());
        EXPECT_EQ(parts.transform.affine().mirrors(), determinant(axes) < 0);
        EXPECT_THAT(abs(parts.transform.scale), isNear(Vec3(length(axes[0]), length(axes[1]), length(axes[2]))));
    });
}

} // namespace

} // namespace diorama
