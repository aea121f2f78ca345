#include "engine/math/rotation.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// Rodrigues' formula.
Vec3 turnedAbout(const Vec3& axis, double degrees, const Vec3& point) {
    const double angle = glm::radians(degrees);
    return point * std::cos(angle) + cross(axis, point) * std::sin(angle) +
           axis * dot(axis, point) * (1 - std::cos(angle));
}

TEST(Rotation, AboutAnAxisFollowsRodriguesFormulaForAnyNumberOfTurns) {
    forAllSeeds([](Dice& dice) {
        const Vec3 axis = dice.direction();
        const double degrees = dice.between(-2000, 2000);
        const Vec3 point = dice.vector(5);

        EXPECT_THAT(rotationMatrix(rotationAbout(axis, degrees)) * point, isNear(turnedAbout(axis, degrees, point)));
    });
}

TEST(Rotation, TheLengthAndSignOfAQuaternionDoNotMatter) {
    const Quat unit = rotationAbout(normalize(Vec3(1, 2, 3)), 50);
    const Vec3 point(4, 5, 6);

    for (const double factor : {-1.0, 1e-8, 1e12}) {
        EXPECT_THAT(rotationMatrix(unit * factor) * point, isNear(unit * point)) << factor;
    }
    EXPECT_EQ(rotationMatrix(unit * 0.0) * point, point);
}

TEST(Rotation, EulerAnglesRollThenPitchThenYaw) {
    forAllSeeds([](Dice& dice) {
        const Vec3 degrees = dice.vector(180);
        const Vec3 point = dice.vector(5);

        const Vec3 rolled = turnedAbout({0, 0, 1}, degrees.z, point);
        const Vec3 pitched = turnedAbout({1, 0, 0}, degrees.x, rolled);
        EXPECT_THAT(fromEulerDegrees(degrees) * point, isNear(turnedAbout({0, 1, 0}, degrees.y, pitched)));
    });
}

TEST(Rotation, WholeDegreesComeBackExactlyAsTheyWereTyped) {
    forAllSeeds([](Dice& dice) {
        const Vec3 degrees = round(dice.vector(1) * Vec3(89, 179, 179));

        EXPECT_EQ(toEulerDegrees(fromEulerDegrees(degrees)), degrees);
    });
}

TEST(Rotation, SurvivesEulerAnglesAtThePolesToo) {
    forAllSeeds([](Dice& dice) {
        Vec3 degrees = dice.vector(180);
        degrees.x = dice.pick(std::array{degrees.x, 90.0, -90.0});
        const Quat rotation = fromEulerDegrees(degrees);
        EXPECT_THAT(fromEulerDegrees(toEulerDegrees(rotation)) * Vec3(1, 2, 3), isNear(rotation * Vec3(1, 2, 3), 1e-6));
    });
}

TEST(Rotation, AnyRunOfQuarterTurnsStaysExact) {
    forAllSeeds([](Dice& dice) {
        Quat rotation(1, 0, 0, 0);
        Vec3 expected(1, 2, 3);
        for (int turn = 0; turn < 50; ++turn) {
            const Vec3 axis = unitAxis(dice.below(3));
            const double degrees = dice.pick(std::array{90.0, -90.0, 180.0, 450.0});
            rotation = tidyRotation(rotationAbout(axis, degrees) * rotation);
            expected = round(turnedAbout(axis, degrees, expected));
        }

        EXPECT_EQ(rotationMatrix(rotation) * Vec3(1, 2, 3), expected);
    });
}

TEST(Rotation, TidyingKeepsATurnOfAMillionthOfADegree) {
    const Quat nearlyQuarter = rotationAbout({0, 1, 0}, 90 + 1e-6);

    EXPECT_NEAR((nearlyQuarter * Vec3(1, 0, 0)).x, -glm::radians(1e-6), 1e-14);
}

TEST(Rotation, LookingAlongADirectionKeepsTheHorizonLevel) {
    forAllSeeds([](Dice& dice) {
        const Vec3 forward = dice.vector(100);

        const Quat rotation = lookRotation(forward);

        EXPECT_THAT(rotation * Vec3(0, 0, -1), isNear(normalize(forward)));
        EXPECT_NEAR((rotation * Vec3(1, 0, 0)).y, 0, 1e-9);
        EXPECT_GT((rotation * Vec3(0, 1, 0)).y, 0);
    });
}

TEST(Rotation, LookingStraightUpOrDownOrNowhereIsDefined) {
    EXPECT_THAT(lookRotation({0, 3, 0}) * Vec3(0, 0, -1), isNear(Vec3(0, 1, 0)));
    EXPECT_THAT(lookRotation({0, -3, 0}) * Vec3(0, 0, -1), isNear(Vec3(0, -1, 0)));
    EXPECT_THAT(lookRotation(Vec3(0)) * Vec3(1, 2, 3), isNear(Vec3(1, 2, 3)));
}

} // namespace

} // namespace diorama
