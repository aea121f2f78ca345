#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/element_shaping.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"
#include "tests/support/solids.h"

namespace diorama {

namespace {

/// The cube from -1 to 1, put somewhere.
Polyhedron cubeAt(const Affine& place = {}) {
    return transformed(convexOf({Vec3(-1), Vec3(1)}), place);
}

std::size_t indexOfFacetTowards(const Polyhedron& solid, const Vec3& direction) {
    return &facetTowards(solid, direction) - solid.data();
}

/// Ten to a random power, for an offset or an angle that may fall on either side of any tolerance.
double powerOfTenBetween(Dice& dice, double low, double high) {
    return std::pow(10, dice.between(low, high));
}

void expectSoundWithVolume(const std::optional<Polyhedron>& solid, double volume, double tolerance = 1e-6) {
    ASSERT_TRUE(solid);
    expectSound(*solid);
    EXPECT_NEAR(measuredVolume(*solid), volume, tolerance);
}

void expectSoundWithVolume(const Result<Polyhedron>& solid, double volume, double tolerance = 1e-6) {
    ASSERT_EQ(errorOf(solid), "");
    expectSoundWithVolume(std::optional(*solid), volume, tolerance);
}

TEST(Clipped, ACornerComesOffAsATetrahedron) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice, 1e4);
        const Vec3 legs = abs(dice.vector(1.8)) + 0.1;
        const Vec3 outward = place.vector(1.0 / legs);
        const Vec3 through = place.point({1 - legs.x, 1, 1});
        const double tetrahedron = legs.x * legs.y * legs.z / 6;

        expectSoundWithVolume(clipped(cubeAt(place), outward, through), 8 - tetrahedron);
        expectSoundWithVolume(clipped(cubeAt(place), -outward, through), tetrahedron);
    });
}

TEST(Clipped, APlaneThroughThreeCornersAddsNoCorner) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);

        const Polyhedron kept = clipped(cubeAt(place), place.vector(Vec3(1)), place.point({1, 1, -1})).value();

        EXPECT_EQ(verticesOf(kept).size(), 7U);
        EXPECT_EQ(kept.size(), 7U);
    });
}

TEST(Clipped, APlaneThatMissesFourCornersByAHairStillHalvesACube) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);
        const double hair = powerOfTenBetween(dice, -14, -3);
        const Vec3 outward = place.vector(Vec3(1, 1, 0) + dice.vector(hair));
        const Vec3 through = place.point(dice.vector(hair));
        SCOPED_TRACE(hair);

        expectSoundWithVolume(clipped(cubeAt(place), outward, through), 4, 10 * hair + 1e-4);
    });
}

TEST(Clipped, APlaneThatMissesOneCornerOfAnySolidByAHairLeavesBothSides) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = transformed(randomSolid(dice), randomPlacement(dice));
        const double hair = powerOfTenBetween(dice, -7, -4);
        const Vec3 through = dice.pick(verticesOf(solid)) + dice.direction() * hair;
        const Vec3 outward = dice.direction();

        const Polyhedron back = clipped(solid, outward, through).value_or(Polyhedron());
        const Polyhedron front = clipped(solid, -outward, through).value_or(Polyhedron());

        EXPECT_NEAR(measuredVolume(back) + measuredVolume(front), measuredVolume(solid), 0.01) << hair;
    });
}

TEST(Clipped, APlaneThatSkimsALongSlabTakesOnlyAThinWedge) {
    forAllSeeds([](Dice& dice) {
        // The plane enters the top at its middle, and is 2 to 20 mm deep at one end.
        const Affine place = randomPlacement(dice);
        const double halfLength = powerOfTenBetween(dice, 0, 3);
        const double depth = dice.between(0.002, 0.02);
        const Polyhedron slab = transformed(convexOf({{-halfLength, -1, 0}, {halfLength, 0, 1}}), place);
        SCOPED_TRACE(halfLength);

        const auto kept = clipped(slab, place.vector({depth, halfLength, 0}), place.point(Vec3(0)));

        expectSoundWithVolume(kept, halfLength * (2 - depth / 2), 1e-5 * halfLength);
    });
}

TEST(Clipped, BothSidesOfACutShareItsPlaneToTheBit) {
    forAllSeeds([](Dice& dice) {
        const Vec3 outward = dice.direction();
        const Vec3 through = dice.vector(0.5);

        const Polyhedron back = clipped(cubeAt(), outward, through).value();
        const Polyhedron front = clipped(cubeAt(), -outward, through).value();

        EXPECT_EQ(facetTowards(back, outward).plane, -facetTowards(front, -outward).plane);
        EXPECT_NEAR(measuredVolume(back) + measuredVolume(front), 8, 1e-4);
    });
}

TEST(Clipped, ASliverIsNeitherTakenOffNorLeft) {
    expectSoundWithVolume(clipped(cubeAt(), {0, 1, 0}, {0, 0.9995, 0}), 8);
    EXPECT_FALSE(clipped(cubeAt(), {0, 1, 0}, {0, -0.9995, 0}));
    expectSoundWithVolume(clipped(cubeAt(), {0, 1, 0}, {0, -0.998, 0}), 0.008);
}

TEST(Clipped, TheNewFaceTakesTheSurfaceAndTextureOfTheOneMostLikeIt) {
    Polyhedron cube = cubeAt();
    Facet& top = cube[indexOfFacetTowards(cube, {0, 1, 0})];
    top.surface = Id("roof");
    top.rotation = 30;

    const Polyhedron kept = clipped(cube, {1, 4, 0}, Vec3(0)).value();

    EXPECT_EQ(facetTowards(kept, {1, 4, 0}).surface, Id("roof"));
    EXPECT_EQ(facetTowards(kept, {1, 4, 0}).rotation, 30);
    EXPECT_EQ(std::ranges::count(kept, Id("roof"), &Facet::surface), 1);
}

TEST(Intersection, OfTwoBoxesThatAreTurnedAndMirroredAlikeIsTheirCommonBox) {
    forAllSeeds([](Dice& dice) {
        const Affine place = dice.transform().affine();
        const Vec3 shift = round(dice.vector(3)) / 2.0;
        const Vec3 common = 2.0 - abs(shift);

        expectSoundWithVolume(intersection(cubeAt(place), cubeAt(place * Affine::translating(shift))),
                              common.x * common.y * common.z * std::abs(determinant(place.linear())));
    });
}

TEST(Intersection, OfACubeAndItselfTurnedByAnyAngleIsAnOctagonalPrism) {
    forAllSeeds([](Dice& dice) {
        const double angle = powerOfTenBetween(dice, -9, 0);
        const Affine place = randomPlacement(dice);
        const Affine turn = Transform{.rotation = angleAxis(angle, Vec3(0, 1, 0))}.affine();
        SCOPED_TRACE(angle);

        // Slivers of less than a millimetre are left on.
        expectSoundWithVolume(intersection(cubeAt(place), cubeAt(place * turn)),
                              16 / (1 + std::sin(angle) + std::cos(angle)), 5 * minThickness);
    });
}

TEST(Intersection, SolidsThatOnlyTouchAtAFaceAnEdgeOrACornerHaveNone) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);

        for (const Vec3& shift : {Vec3(2, 0, 0), Vec3(2, 2, 0), Vec3(2, 2, 2)}) {
            EXPECT_FALSE(intersection(cubeAt(place), cubeAt(place * Affine::translating(shift))));
        }
    });
}

TEST(Polyhedron, WhatACutLeavesAndWhatItTakesMakeUpTheWhole) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Polyhedron cutter = randomSolid(dice);
        const std::vector<Polyhedron> pieces = subtracted(solid, cutter).value_or(std::vector<Polyhedron>{solid});
        double volume = volumeOf(intersection(solid, cutter).value_or(Polyhedron()));
        for (const Polyhedron& piece : pieces) {
            expectSound(piece);
            volume += volumeOf(piece);
            EXPECT_LT(volumeOf(intersection(piece, cutter).value_or(Polyhedron())), 0.02);
        }
        EXPECT_NEAR(volume, volumeOf(solid), 0.03);
    });
}

TEST(Polyhedron, ACutThatGrazesLeavesNoSliver) {
    const auto pieces = subtracted(convexOf({Vec3(0), Vec3(4)}), convexOf({{1, 0.0004, -1}, {2, 2, 5}}));
    EXPECT_EQ(pieces->size(), 3U);
    EXPECT_FALSE(subtracted(convexOf({Vec3(0), Vec3(4)}), convexOf({{3.9996, 0, 0}, Vec3(5)})));
}

TEST(Subtracted, APointIsInExactlyOnePieceIfItIsInTheSolidAndNotInTheCutter) {
    // Slivers are dropped, so points near a face are not asked about.
    constexpr double margin = 0.02;

    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Polyhedron cutter = cubeAt(randomPlacement(dice, 1));

        const std::vector<Polyhedron> pieces = subtracted(solid, cutter).value_or(std::vector<Polyhedron>{solid});

        for (int sample = 0; sample < 50; ++sample) {
            const Vec3 point = dice.vector(2);
            const auto piecesDeeperThan = [&](double depth) {
                return std::ranges::count_if(
                    pieces, [&](const Polyhedron& piece) { return depthInside(piece, point) > depth; });
            };
            const double depthInRemainder = std::min(depthInside(solid, point), -depthInside(cutter, point));

            EXPECT_LE(piecesDeeperThan(0), depthInRemainder < -margin ? 0 : 1);
            if (depthInRemainder > margin) {
                EXPECT_GE(piecesDeeperThan(-margin), 1);
            }
        }
    });
}

TEST(Subtracted, ADoorLeavesPostsOfFullHeightOrALintelOfFullWidthAsAsked) {
    const Polyhedron wall = convexOf({{0, 0, 0}, {6, 3, 1}});
    const Polyhedron door = convexOf({{1, 0, 0}, {2, 2, 1}});
    const auto volumesOfPieces = [&](WholePieces whole) {
        const std::vector<Polyhedron> pieces = subtracted(wall, door, whole).value();
        std::vector<long> volumes;
        volumes.reserve(pieces.size());
        for (const Polyhedron& piece : pieces) {
            volumes.push_back(std::lround(measuredVolume(piece)));
        }
        return volumes;
    };

    EXPECT_THAT(volumesOfPieces(WholePieces::Upright), testing::UnorderedElementsAre(1 * 3, 4 * 3, 1 * 1));
    EXPECT_THAT(volumesOfPieces(WholePieces::Horizontal), testing::UnorderedElementsAre(1 * 2, 4 * 2, 6 * 1));
}

TEST(Subtracted, ADoorThatIsNearlyFlushWithItsWallLeavesThreePiecesAndNoSkin) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice, 100);
        const double error = powerOfTenBetween(dice, -10, -4);
        const Affine askew = Transform{dice.vector(error), Quat(1, dice.vector(error / 4)), Vec3(1)}.affine();
        const Polyhedron wall = transformed(convexOf({{0, 0, 0}, {6, 3, 1}}), place);
        const Polyhedron door = transformed(convexOf({{1, 0, 0}, {2, 2, 1}}), place * askew);

        const std::vector<Polyhedron> pieces = subtracted(wall, door).value();

        EXPECT_EQ(pieces.size(), 3U) << error;
        EXPECT_NEAR(measuredVolume(pieces), 16, 0.01) << error;
        std::ranges::for_each(pieces, expectSound);
    });
}

TEST(Subtracted, ACutterThatSwallowsTheSolidLeavesNoPieceWhichIsNotAMiss) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron cube = cubeAt(randomPlacement(dice));

        EXPECT_TRUE(subtracted(cube, cube).value().empty());
        EXPECT_TRUE(subtracted(cube, convexOf({Vec3(-10), Vec3(10)})).value().empty());
    });
}

TEST(Hollowed, ABoxBecomesSixWallsAroundItsInside) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice, 1e4);
        const double wall = dice.between(0.01, 0.99);

        const std::vector<Polyhedron> walls = must(hollowed(cubeAt(place), wall));

        EXPECT_EQ(walls.size(), 6U);
        EXPECT_NEAR(measuredVolume(walls), 8 - std::pow(2 - 2 * wall, 3), 1e-6);
        std::ranges::for_each(walls, expectSound);
    });
}

TEST(Hollowed, ASolidWhoseFacesAllTouchABallLosesASmallerCopyOfItself) {
    forAllSeeds([](Dice& dice) {
        std::vector<Facet> facets = cubeAt();
        for (int i = 0; i < 4; ++i) {
            const Vec3 touchingPoint = dice.direction();
            facets.push_back(facetThrough(touchingPoint, touchingPoint));
        }
        const Polyhedron solid = must(makeConvex(facets));
        const double wall = dice.between(0.1, 0.8);

        const std::vector<Polyhedron> walls = must(hollowed(solid, wall));

        EXPECT_NEAR(measuredVolume(walls), measuredVolume(solid) * (1 - std::pow(1 - wall, 3)), 0.01);
    });
}

TEST(Hollowed, WallsThatMeetInTheMiddleAreRefused) {
    const Polyhedron slab = convexOf({Vec3(0), {10, 1, 10}});

    EXPECT_EQ(errorOf(hollowed(slab, 0.5)), "walls 0.5 m thick leave no room inside");
    EXPECT_EQ(errorOf(hollowed(slab, 3)), "walls 3 m thick leave no room inside");
}

/// A pyramid with a base of 6 by 6 and a height of 3, cut off at a height of 1.
Polyhedron pyramidStump() {
    std::vector facets{facetThrough(Vec3(0), {0, -1, 0}), facetThrough({0, 1, 0}, {0, 1, 0})};
    for (const Vec3& outward : {Vec3(1, 1, 0), Vec3(-1, 1, 0), Vec3(0, 1, 1), Vec3(0, 1, -1)}) {
        facets.push_back(facetThrough({0, 3, 0}, outward));
    }
    return must(makeConvex(facets));
}

TEST(MovedFacet, ItsNeighboursKeepTheirSlope) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron stump = transformed(pyramidStump(), randomPlacement(dice));
        const double rise = dice.between(-0.99, 1.99);
        const double missingTip = 4 * std::pow(2 - rise, 3) / 3;

        expectSoundWithVolume(withFacetMoved(stump, 1, rise), 36 - missingTip);
    });
}

TEST(MovedFacet, CannotReachOrPassTheTipThatItsNeighboursMake) {
    EXPECT_EQ(errorOf(withFacetMoved(pyramidStump(), 1, 2)), "the face would shrink to nothing");
    EXPECT_EQ(errorOf(withFacetMoved(pyramidStump(), 1, 5)), "the face would shrink to nothing");
}

TEST(MovedFacet, PushedToOrPastAChamferRemovesIt) {
    const Polyhedron chamfered = clipped(cubeAt(), {1, 1, 0}, {1, 0.5, 0}).value();
    const std::size_t top = indexOfFacetTowards(chamfered, {0, 1, 0});

    EXPECT_EQ(must(withFacetMoved(chamfered, top, -0.4)).size(), 7U);
    EXPECT_EQ(must(withFacetMoved(chamfered, top, -0.5)).size(), 6U);
    expectSoundWithVolume(withFacetMoved(chamfered, top, -1), 4);
}

TEST(MovedFacet, AHundredStepsOfATenthOutAndBackLeaveNoDrift) {
    Polyhedron cube = cubeAt();
    for (const double step : {0.1, -0.1}) {
        for (int i = 0; i < 100; ++i) {
            cube = must(withFacetMoved(cube, 0, step));
        }
    }

    EXPECT_THAT(verticesOf(cube), testing::UnorderedElementsAreArray(Box{Vec3(-1), Vec3(1)}.corners()));
}

TEST(Extrusion, IsAPrismOnTheFaceWhateverTheSlopeOfItsNeighbours) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron stump = transformed(pyramidStump(), randomPlacement(dice));
        const double height = powerOfTenBetween(dice, -2.9, 2);
        const double sideArea = (6 + 4) * std::sqrt(2) / 2;

        expectSoundWithVolume(extrusionOf(stump, 1, height), 4 * 4 * height, 1e-5);
        expectSoundWithVolume(extrusionOf(stump, 2, height), sideArea * height, 1e-5);
    });
}

TEST(Polyhedron, AFacetIsNotPushedThroughTheOppositeOne) {
    EXPECT_EQ(errorOf(withFacetMoved(convexOf({Vec3(0), Vec3(2)}), 0, -2)), "the brush would have no thickness");
}

/// For moves that leave the solid convex.
Result<Polyhedron> onePieceAfterMoving(const Polyhedron& solid, std::span<const Vec3> vertices, const Vec3& offset) {
    return withVerticesMoved(solid, vertices, Affine::translating(offset)).map([](const auto& pieces) {
        EXPECT_EQ(pieces.size(), 1U);
        return pieces.front();
    });
}

TEST(MovedVertices, ACornerRaisedByAnyAmountAddsAPyramidOnTheTop) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);
        const double rise = powerOfTenBetween(dice, -9, 1);
        SCOPED_TRACE(rise);

        const auto moved =
            onePieceAfterMoving(cubeAt(place), std::array{place.point(Vec3(1))}, place.vector({0, rise, 0}));

        expectSoundWithVolume(moved, 8 + 4 * rise / 3, 1e-3);
    });
}

TEST(MovedVertices, ATopThatSlidesSidewaysKeepsSixFacesAndTheVolume) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice, 1e3);
        const Polyhedron cube = cubeAt(place);
        const Vec3 slide = place.vector(dice.vector(5) * Vec3(1, 0, 1));

        const Polyhedron moved =
            must(onePieceAfterMoving(cube, facetTowards(cube, place.vector({0, 1, 0})).corners, slide));

        EXPECT_EQ(moved.size(), 6U);
        EXPECT_NEAR(measuredVolume(moved), 8, 1e-5);
    });
}

TEST(MovedVertices, AnEdgeDroppedOntoAnotherMergesWithItAndMakesAWedge) {
    const std::array edge{Vec3(1, 1, 1), Vec3(-1, 1, 1)};

    const Polyhedron wedge = must(onePieceAfterMoving(cubeAt(), edge, {0, -2, 0}));

    EXPECT_EQ(wedge.size(), 5U);
    EXPECT_EQ(verticesOf(wedge).size(), 6U);
    EXPECT_NEAR(measuredVolume(wedge), 4, 1e-9);
}

TEST(MovedVertices, ATopDroppedOntoTheBottomOrNearlyIsRefused) {
    const Polyhedron cube = cubeAt();
    const std::vector<Vec3> top = facetTowards(cube, {0, 1, 0}).corners;

    for (const double gap : {0.0, 1e-6, 5e-4}) {
        EXPECT_EQ(errorOf(onePieceAfterMoving(cube, top, {0, gap - 2, 0})), "the brush would have no thickness") << gap;
    }
}

} // namespace

} // namespace diorama
