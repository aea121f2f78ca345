#include "engine/animation/keys.h"
#include "engine/reflect/codec.h"
#include "engine/scene/nodes/geometry.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::ElementsAre;

Controller keysFor(std::string property, std::vector<double> times, std::vector<double> values,
                   Interpolation interpolation = Interpolation::Linear) {
    Controller controller;
    controller.property = std::move(property);
    controller.times = std::move(times);
    controller.values = std::move(values);
    controller.interpolation = interpolation;
    return controller;
}

Value keyedValueAt(const Controller& controller, double time) {
    return must(valueAtTime(Geometry(), controller, time));
}

double keyedNumberAt(const Controller& controller, double time) {
    return keyedValueAt(controller, time).as<double>();
}

/// Six keys for X, at uneven times.
Controller randomKeys(Dice& dice, Interpolation interpolation) {
    Controller controller = keysFor("translation/0", {}, {}, interpolation);
    double time = dice.between(-5, 5);
    for (int key = 0; key < 6; ++key) {
        time += dice.between(0.1, 2);
        controller.times.push_back(time);
        controller.values.push_back(dice.between(-10, 10));
    }
    return controller;
}

constexpr std::array everyInterpolation{Interpolation::Linear, Interpolation::Step, Interpolation::Cubic};

TEST(Keys, EveryInterpolationPassesThroughEachKeyAndHoldsBeyondTheEnds) {
    forAllSeeds([](Dice& dice) {
        const Controller keys = randomKeys(dice, dice.pick(everyInterpolation));

        for (std::size_t key = 0; key < keys.times.size(); ++key) {
            EXPECT_EQ(keyedNumberAt(keys, keys.times[key]), keys.values[key]);
        }
        EXPECT_EQ(keyedNumberAt(keys, -1e9), keys.values.front());
        EXPECT_EQ(keyedNumberAt(keys, 1e9), keys.values.back());
    });
}

TEST(Keys, TheOrderInWhichTheyAreListedDoesNotMatter) {
    forAllSeeds([](Dice& dice) {
        const Controller sorted = randomKeys(dice, dice.pick(everyInterpolation));
        Controller shuffled = sorted;
        for (std::size_t key = 0; key < sorted.times.size(); ++key) {
            const int other = dice.below(key + 1);
            std::swap(shuffled.times[key], shuffled.times[other]);
            std::swap(shuffled.values[key], shuffled.values[other]);
        }
        const double time = dice.between(sorted.times.front(), sorted.times.back());

        EXPECT_EQ(keyedNumberAt(shuffled, time), keyedNumberAt(sorted, time));
    });
}

TEST(Keys, CubicOnesWithTheSlopesOfACubicReproduceIt) {
    forAllSeeds([](Dice& dice) {
        const Vec3 c = dice.vector(2);
        const auto cubic = [&](double t) { return c.x * t * t * t + c.y * t * t + c.z * t; };
        const auto slope = [&](double t) { return 3 * c.x * t * t + 2 * c.y * t + c.z; };
        Controller keys = randomKeys(dice, Interpolation::Cubic);
        std::ranges::transform(keys.times, keys.values.begin(), cubic);
        for (const double keyTime : keys.times) {
            keys.slopes.insert(keys.slopes.end(), 2, slope(keyTime));
        }
        const double time = dice.between(keys.times.front(), keys.times.back());

        EXPECT_NEAR(keyedNumberAt(keys, time), cubic(time), 1e-9);
    });
}

TEST(Keys, EachComponentHasASlopeInAndASlopeOut) {
    Controller keys = keysFor("translation", {0, 2}, {0, 0, 0, 0, 0, 0}, Interpolation::Cubic);
    keys.slopes = {99, 99, 99, 4, 8, 0, 0, 4, 12, 99, 99, 99};

    // Halfway, a Hermite curve is span (out - in) / 8 above the mean of its ends.
    EXPECT_THAT(numbersOf(keyedValueAt(keys, 1)), ElementsAre(1, 1, -3));
}

TEST(Keys, CubicOnesWithoutSlopesHaveNoKinkAndStartAndEndAtRest) {
    forAllSeeds([](Dice& dice) {
        constexpr double moment = 1e-7;
        const Controller keys = randomKeys(dice, Interpolation::Cubic);

        for (const double time : keys.times) {
            const double speedBefore = (keyedNumberAt(keys, time) - keyedNumberAt(keys, time - moment)) / moment;
            const double speedAfter = (keyedNumberAt(keys, time + moment) - keyedNumberAt(keys, time)) / moment;
            EXPECT_NEAR(speedBefore, speedAfter, 0.01);
        }
    });
}

TEST(Keys, ARotationTurnsAtAnEvenSpeedWhateverTheLengthAndSignOfItsKeys) {
    forAllSeeds([](Dice& dice) {
        const Quat first = dice.transform().rotation;
        const Vec3 axis = dice.direction();
        const double degrees = dice.between(0, 179);
        const Quat last = rotationAbout(axis, degrees) * first * dice.pick(std::array{1.0, -1.0, 3.0});
        const Controller keys =
            keysFor("rotation", {0, 1}, {first.x, first.y, first.z, first.w, last.x, last.y, last.z, last.w});
        const double time = dice.between(0, 1);

        const Vec3 turned = rotationMatrix(toQuat(keyedValueAt(keys, time))) * Vec3(1, 2, 3);

        EXPECT_THAT(turned, isNear(rotationAbout(axis, degrees * time) * (first * Vec3(1, 2, 3)), 1e-6));
    });
}

TEST(Keys, ACurveThatOvershootsStaysInThePropertysRange) {
    Controller keys = keysFor("particleSize", {0, 2}, {1, 1}, Interpolation::Cubic);
    keys.slopes = {0, -40, 40, 0};

    EXPECT_EQ(keyedNumberAt(keys, 1), 0);
}

TEST(Keys, ASwitchFlipsHalfway) {
    const Controller keys = keysFor("visible", {0, 2}, {0, 1});

    EXPECT_TRUE(keyedValueAt(keys, 0.99) == Value(false));
    EXPECT_TRUE(keyedValueAt(keys, 1.01) == Value(true));
}

TEST(Keys, AWholeNumberChangesWhenItIsReached) {
    Geometry points;
    points.activeCount = 0;
    const Controller keys = keysFor("activeCount", {0, 1}, {0, 100});

    EXPECT_EQ(must(valueAtTime(points, keys, 0.289)).as<double>(), 28);
    EXPECT_EQ(must(valueAtTime(points, keys, 0.29)).as<double>(), 29) << "0.29 times 100 is a hair under 29";
}

TEST(Keys, WhatIsNotANumberCannotBeAnimated) {
    for (const char* path : {"name", "bound", "mesh", "nothing", "translation/3", "controllers/0/speed"}) {
        EXPECT_EQ(errorOf(valueAtTime(Geometry(), keysFor(path, {0}, {1}), 0)),
                  fmt::format(R"(there is no "{}" to animate)", path));
    }
}

TEST(Keys, ANewOneGoesInOrderAndOneWithinAMillisecondIsReplaced) {
    Controller keys = keysFor("size", {1, 3}, {10, 11, 30, 31});
    keys.slopes.resize(8);

    setKey(keys, 2, std::array{20.0, 21.0});
    setKey(keys, 3.0005, std::array{40.0, 41.0});

    EXPECT_THAT(keys.times, ElementsAre(1, 2, 3.0005));
    EXPECT_THAT(keys.values, ElementsAre(10, 11, 20, 21, 40, 41));
    EXPECT_TRUE(keys.slopes.empty());
}

TEST(Keys, OneThatIsMovedPastOthersTakesItsValueAlong) {
    Controller keys = keysFor("size", {1, 2, 3}, {10, 11, 20, 21, 30, 31});

    moveKey(keys, 0, 2.5);

    EXPECT_THAT(keys.times, ElementsAre(2, 2.5, 3));
    EXPECT_THAT(keys.values, ElementsAre(20, 21, 10, 11, 30, 31));
}

Controller randomlyTimed(Dice& dice, Repeat repeat) {
    Controller controller;
    controller.repeat = repeat;
    controller.start = dice.between(-5, 5);
    controller.end = controller.start + dice.between(0.5, 5);
    controller.speed = dice.between(-3, 3);
    controller.phase = dice.between(-5, 5);
    return controller;
}

TEST(LocalTime, ALoopIsWhatIsLeftAfterWholeRounds) {
    forAllSeeds([](Dice& dice) {
        const Controller loop = randomlyTimed(dice, Repeat::Wrap);
        const double time = dice.between(-20, 20);

        double expected = time * loop.speed + loop.phase;
        while (expected < loop.start) {
            expected += *loop.end - loop.start;
        }
        while (expected > *loop.end) {
            expected -= *loop.end - loop.start;
        }
        EXPECT_NEAR(localTime(loop, time), expected, 1e-9);
    });
}

TEST(LocalTime, BackAndForthBouncesOffBothEnds) {
    forAllSeeds([](Dice& dice) {
        const Controller swing = randomlyTimed(dice, Repeat::PingPong);
        const double time = dice.between(-20, 20);

        double expected = time * swing.speed + swing.phase;
        while (expected < swing.start || expected > *swing.end) {
            const double wall = std::clamp(expected, swing.start, *swing.end);
            expected = 2 * wall - expected;
        }
        EXPECT_NEAR(localTime(swing, time), expected, 1e-9);
    });
}

TEST(LocalTime, ARangeOfNoLengthOrThatEndsBeforeItStartsStaysAtItsStart) {
    for (const Repeat repeat : {Repeat::Clamp, Repeat::Wrap, Repeat::PingPong}) {
        for (const double end : {2.0, 1.0}) {
            Controller controller;
            controller.repeat = repeat;
            controller.start = 2;
            controller.end = end;

            EXPECT_EQ(localTime(controller, 7.3), 2);
        }
    }
}

TEST(LocalTime, AClockWithoutAnEndNeverRepeats) {
    Controller clock;
    clock.kind = ControllerKind::Clock;
    clock.repeat = Repeat::Wrap;

    EXPECT_EQ(localTime(clock, 1e9), 1e9);
}

} // namespace

} // namespace diorama
