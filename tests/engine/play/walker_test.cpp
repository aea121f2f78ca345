#include "engine/format/open_file.h"
#include "engine/play/walkable_area.h"
#include "engine/play/walker.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

// The player is 1.8 m tall with a radius of 0.3 m, climbs steps of 0.35 m and slopes of 45 degrees, and jumps 1 m.

Vec3 walkedTo(const Scene& scene, const Vec3& velocity = {0, 0, -4}, bool jump = false) {
    Walker walker({0, 0.5, 0});
    for (int frame = 0; frame < 300; ++frame) {
        walker.advance(scene, velocity, jump && frame < 240, 1.0 / 60);
    }
    return walker.feet();
}

struct Passage {
    std::string obstacles;
    bool passes;
    std::optional<FloorKind> flag;
};

TEST(Player, WalkingAndTheReachableFloorAgreeOnWhatCanBePassed) {
    const auto door = [](double half) {
        return blockBetween("a", {-1.5, 0, -4.25}, {-half, 4, -4}) + blockBetween("b", {half, 0, -4.25}, {1.5, 4, -4});
    };
    const std::vector<Passage> passages{
        {door(0.4), true},
        {door(0.22), false, FloorKind::NarrowGap},
        {blockBetween("beam", {-1.5, 1.5, -5}, {1.5, 4, -4}), false, FloorKind::LowCeiling},
        {blockBetween("beam", {-1.5, 2, -5}, {1.5, 4, -4}), true},
        {blockBetween("stairs", {-1.5, 0, -7}, {1.5, 2, -4}, R"(,"form":"stairs")"), true},
        {blockBetween("ramp", {-1.5, 0, -7}, {1.5, 2, -4}, R"(,"form":"wedge")"), true},
        {blockBetween("cliff", {-1.5, 0, -5.5}, {1.5, 3, -4}, R"(,"form":"wedge")"), false, FloorKind::SteepStep},
        {blockBetween("ledge", {-1.5, 0, -6}, {1.5, 0.8, -4}), true, FloorKind::SteepStep},
        {blockBetween("wall", {-1.5, 0, -6}, {1.5, 1.3, -4}), false},
        {blockBetween("curtain", {-1.5, 0, -5}, {1.5, 4, -4}, R"(,"collision":"none")"), true}};
    for (const auto& [obstacles, passes, flag] : passages) {
        const Scene scene = corridorWith(obstacles);
        EXPECT_EQ(walkedTo(scene, {0, 0, -4}, flag == FloorKind::SteepStep).z < -9, passes) << obstacles;
        const WalkableArea reach = WalkableAreaSurvey(scene, Vec3(0)).finish();
        EXPECT_EQ(std::ranges::any_of(reach, [](const FloorStrip& strip) { return strip.corner.z < -9; }), passes)
            << obstacles;
        for (const FloorKind kind : {FloorKind::LowCeiling, FloorKind::NarrowGap}) {
            EXPECT_EQ(std::ranges::count(reach, kind, &FloorStrip::kind) > 0, flag == kind) << obstacles;
        }
        EXPECT_TRUE(!flag || std::ranges::count(reach, *flag, &FloorStrip::kind) > 0) << obstacles;
    }
}

TEST(Player, SlidesAlongAWallIntoTheCorner) {
    EXPECT_THAT(walkedTo(corridorWith(""), {3, 0, -3}), isNear(Vec3(1.2, 0, -10.7), 0.01));
    EXPECT_THAT(walkedTo(corridorWith(""), {0, 0, -80}), isNear(Vec3(0, 0, -10.7), 0.01));
}

/// Where the feet are after three seconds of standing still.
Vec3 leftStanding(const Scene& scene, const Vec3& feet) {
    Walker walker(feet);
    for (int frame = 0; frame < 30; ++frame) {
        walker.advance(scene, Vec3(0), false, 0.1);
    }
    return walker.feet();
}

TEST(Player, StandsAtTheStartOfTheCourtyard) {
    const Scene scene = must(openFile(sourcePath("resources/samples/courtyard.diorama"))).scene;
    const Vec3 start = playerStartOf(scene)->world().translation();
    EXPECT_THAT(leftStanding(scene, start), isNear(start, 0.01));
}

TEST(Player, LandsInTheSamplesFromACameraOutsideThem) {
    for (const char* sample : {"resources/samples/courtyard.diorama", "resources/samples/gallery.diorama"}) {
        const Scene scene = must(openFile(sourcePath(sample))).scene;
        for (const Vec3& eye : {Vec3(20, 12, 23.5), Vec3(-90, 40, 3), Vec3(0, -30, 0)}) {
            EXPECT_GE(leftStanding(scene, walkingStartFor(scene, eye, 1.6)).y, scene.root().worldBound().box().min.y)
                << sample << ' ' << eye.x;
        }
    }
}

TEST(Player, StartsOnTheFloorUnderALowCamera) {
    EXPECT_THAT(walkingStartFor(corridorWith(""), {0, 0.4, -1}, 1.6), isNear(Vec3(0, 0, -1), 1e-4));
}

struct WalkedFrame {
    Vec3 feet;
    bool onGround;
};

/// Where a walker is after each frame.
std::vector<WalkedFrame> framesOfWalk(const Scene& scene, const Vec3& start, const Vec3& velocity, double seconds,
                                      bool jump = false, int framesASecond = 30) {
    Walker walker(start);
    std::vector<WalkedFrame> frames;
    for (long frame = 0; frame < std::lround(seconds * framesASecond); ++frame) {
        walker.advance(scene, velocity, jump, 1.0 / framesASecond);
        frames.push_back({walker.feet(), walker.isOnGround()});
    }
    return frames;
}

/// Where the player is after walking down the corridor for 4 m, or trying to.
Vec3 feetAfterFourMetres(const Scene& scene, bool jump = false) {
    return framesOfWalk(scene, Vec3(0), {0, 0, -2}, 2, jump).back().feet;
}

double highestFeetOf(const std::vector<WalkedFrame>& frames) {
    return std::ranges::max(frames, {}, [](const WalkedFrame& frame) { return frame.feet.y; }).feet.y;
}

/// A platform across the corridor, from 1 m ahead of the start.
Scene corridorWithPlatform(double height) {
    return corridorWith(blockBetween("platform", {-1.5, 0, -11}, {1.5, height, -1}));
}

/// A ramp that begins 1 m ahead of the start, and runs for 4 m.
Scene corridorWithRamp(double degrees) {
    return corridorWith(
        blockBetween("ramp", {-1.5, 0, -5}, {1.5, 4 * std::tan(glm::radians(degrees)), -1}, R"(,"form":"wedge")"));
}

TEST(Walker, CoversSpeedTimesTimeAtAnyFrameRate) {
    for (const int framesASecond : {4, 30, 240}) {
        const WalkedFrame last = framesOfWalk(corridorWith(""), Vec3(0), {0.5, 0, -3}, 1, false, framesASecond).back();

        EXPECT_THAT(last.feet, isNear(Vec3(0.5, 0, -3), 1e-6)) << framesASecond;
        EXPECT_TRUE(last.onGround);
    }
}

TEST(Walker, FallsFourTimesAsFarInTwiceTheTimeAtAnyFrameRate) {
    const Scene nothing;
    const double inHalfASecond = framesOfWalk(nothing, Vec3(0), Vec3(0), 0.5, false, 4).back().feet.y;

    EXPECT_LT(inHalfASecond, -1);
    EXPECT_NEAR(framesOfWalk(nothing, Vec3(0), Vec3(0), 1, false, 240).back().feet.y, 4 * inHalfASecond, 1e-9);
}

TEST(Walker, LandsOnAFloorWithoutThicknessFromAnyHeight) {
    const Scene scene = sceneOf({R"("floor":{"type":"plane"})"});

    for (const double height : {0.01, 3.0, 100.0}) {
        EXPECT_THAT(framesOfWalk(scene, {0, height, 0}, Vec3(0), 5, false, 10).back().feet, isNear(Vec3(0))) << height;
    }
}

TEST(Walker, ClimbsAStepOfExactlyItsStepHeightAndStopsARadiusFromAHigherOne) {
    EXPECT_THAT(feetAfterFourMetres(corridorWithPlatform(0.35)), isNear(Vec3(0, 0.35, -4), 1e-6));
    EXPECT_THAT(feetAfterFourMetres(corridorWithPlatform(0.36)), isNear(Vec3(0, 0, -0.7), 0.002));
}

TEST(Walker, GoesByTheLevelsOwnMetrics) {
    Scene scene = corridorWithPlatform(0.6);
    change(scene, "", "player/radius", 0.5);
    EXPECT_THAT(feetAfterFourMetres(scene), isNear(Vec3(0, 0, -0.5), 0.002));

    change(scene, "", "player/step", 0.6);
    EXPECT_THAT(feetAfterFourMetres(scene), isNear(Vec3(0, 0.6, -4), 1e-6));
}

TEST(Walker, JumpsOntoALedgeUpToItsJumpHeightAndNoHigher) {
    EXPECT_LT(feetAfterFourMetres(corridorWithPlatform(0.98), true).z, -2);
    EXPECT_NEAR(feetAfterFourMetres(corridorWithPlatform(1.02), true).z, -0.7, 0.002);
}

TEST(Walker, KeepsItsFeetOnStairsOnTheWayDown) {
    const Scene scene = corridorWith(blockBetween("stairs", {-1.5, 0, -5}, {1.5, 2.4, -1}, R"(,"form":"stairs")"));

    const std::vector<WalkedFrame> frames = framesOfWalk(scene, {0, 2.4, -4.9}, {0, 0, 4}, 1.5);

    EXPECT_TRUE(std::ranges::all_of(frames, &WalkedFrame::onGround));
    EXPECT_THAT(frames.back().feet, isNear(Vec3(0, 0, 1.1), 1e-6));
}

TEST(Walker, FallsOffALedgeThatIsHigherThanAStep) {
    const std::vector<WalkedFrame> frames = framesOfWalk(corridorWithPlatform(1), {0, 1, -2}, {0, 0, 2}, 1.5);

    EXPECT_FALSE(std::ranges::all_of(frames, &WalkedFrame::onGround));
    EXPECT_NEAR(frames.back().feet.y, 0, 1e-6);
}

TEST(Walker, WalksUpAnySlopeUpToItsLimitAtFullSpeed) {
    for (const double degrees : {5.0, 30.0, 45.0}) {
        const double gradient = std::tan(glm::radians(degrees));

        const Vec3 feet = feetAfterFourMetres(corridorWithRamp(degrees));

        // It rests on the highest point below it, which is up to a radius ahead.
        EXPECT_NEAR(feet.z, -4, 1e-6) << degrees;
        EXPECT_GE(feet.y, 3 * gradient) << degrees;
        EXPECT_LE(feet.y, 3.3 * gradient) << degrees;
    }
}

TEST(Walker, GetsNoFootingOnASlopeJustOverItsLimit) {
    const std::vector<WalkedFrame> frames = framesOfWalk(corridorWithRamp(46), Vec3(0), {0, 0, -2}, 2);

    EXPECT_NEAR(highestFeetOf(frames), 0, 1e-6);
    EXPECT_GT(frames.back().feet.z, -1.3);
}

TEST(Walker, StandsStillOnAGentleSlopeAndSlidesOffASteepOne) {
    const auto feetAfterADropOnto = [](double degrees) {
        return framesOfWalk(corridorWithRamp(degrees), {0, 4, -3}, Vec3(0), 3).back().feet;
    };

    EXPECT_EQ(feetAfterADropOnto(40).z, -3);
    EXPECT_NEAR(feetAfterADropOnto(55).y, 0, 1e-6);
    EXPECT_GT(feetAfterADropOnto(55).z, -1.3);
}

TEST(Walker, PassesUnderABeamAtExactlyItsHeightAndNotUnderALowerOne) {
    const auto underBeamAt = [](double height) {
        return corridorWith(blockBetween("beam", {-1.5, height, -2}, {1.5, 4, -1}));
    };

    EXPECT_NEAR(feetAfterFourMetres(underBeamAt(1.8)).z, -4, 1e-6);
    EXPECT_NEAR(feetAfterFourMetres(underBeamAt(1.79)).z, -0.7, 0.002);
}

TEST(Walker, AJumpEndsAtTheCeiling) {
    const Scene scene = corridorWith(blockBetween("ceiling", {-1.5, 2.3, -2}, {1.5, 2.31, 2}));

    const double highest = highestFeetOf(framesOfWalk(scene, Vec3(0), Vec3(0), 0.5, true, 120));

    EXPECT_LT(highest, 2.3 - 1.8 + 1e-6);
    EXPECT_GT(highest, 2.3 - 1.8 - 1e-3);
}

TEST(Walker, DoesNotTakeAStepThatWouldPutItsHeadIntoTheCeiling) {
    const Scene scene = corridorWith(blockBetween("step", {-1.5, 0, -11}, {1.5, 0.3, -1}) +
                                     blockBetween("ceiling", {-1.5, 2, -11}, {1.5, 3, 2}));

    const Vec3 feet = feetAfterFourMetres(scene);

    EXPECT_NEAR(feet.y, 0, 1e-6);
    EXPECT_GT(feet.z, -1);
}

TEST(Walker, AWallWithoutThicknessStopsItFromEitherSideAtAnySpeed) {
    const Scene scene = corridorWith(R"(,"sheet":{"type":"panel","size":[3,8],"translation":[0,0,-5]})");

    for (const double speed : {5.0, 100.0}) {
        EXPECT_NEAR(framesOfWalk(scene, {0, 0, -4}, {0, 0, -speed}, 0.3, false, 10).back().feet.z, -4.7, 0.002)
            << speed;
        EXPECT_NEAR(framesOfWalk(scene, {0, 0, -6}, {0, 0, speed}, 0.3, false, 10).back().feet.z, -5.3, 0.002) << speed;
    }
}

TEST(Walker, SlidesAlongAWallAtTheSpeedThatItHasAlongIt) {
    const Vec3 feet = framesOfWalk(corridorWith(""), {1, 0, 0}, {3, 0, -2}, 1).back().feet;

    EXPECT_THAT(feet, isNear(Vec3(1.2, 0, -2), 0.01));
}

} // namespace

} // namespace diorama
