#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/element_shaping.h"
#include "engine/geometry/solids/polygon.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"
#include "tests/support/solids.h"

namespace diorama {

namespace {

/// From 0 to 2 along each axis, before it is placed.
Polyhedron twoMetreCube(const Affine& place = {}) {
    return transformed(convexOf({Vec3(0), Vec3(2)}), place);
}

void expectSoundAndApart(const std::vector<Polyhedron>& pieces) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        expectSound(pieces[i]);
        for (std::size_t j = 0; j < i; ++j) {
            EXPECT_LT(volumeOf(intersection(pieces[i], pieces[j]).value_or(Polyhedron())), 0.02);
        }
    }
}

TEST(ConcaveEdit, AnUprightEdgePushedInLeavesTwoPrismsOnTheSameVertices) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);
        const double depth = dice.between(1.1, 1.8);
        const std::array edge{place.point({2, 0, 2}), place.point({2, 2, 2})};

        const auto pieces =
            must(withVerticesMoved(twoMetreCube(place), edge, Affine::translating(place.vector({-depth, 0, -depth}))));

        expectSoundAndApart(pieces);
        ASSERT_EQ(pieces.size(), 2U);
        EXPECT_EQ(verticesOf(pieces[0]).size() + verticesOf(pieces[1]).size(), 12U);
        EXPECT_NEAR(measuredVolume(pieces), 2 * 2 * (2 - depth), 1e-5);
    });
}

TEST(ConcaveEdit, AVertexAddedAboveOrBelowAFaceAddsOrTakesAPyramid) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);
        const Polyhedron cube = twoMetreCube(place);
        const double height = dice.between(0.05, 1.8) * (dice.oneIn(2) ? 1 : -1);
        const Vec3 point = place.point({dice.between(0.2, 1.8), 2 + height, dice.between(0.2, 1.8)});

        const auto pieces = must(withVertexAdded(cube, facetTowards(cube, place.vector({0, 1, 0})).corners, point));

        expectSoundAndApart(pieces);
        EXPECT_NEAR(measuredVolume(pieces), 8 + 4 * height / 3, 1e-5);
    });
}

TEST(ConcaveEdit, APrismOverAnySimpleOutlineHasTheVolumeOfItsArea) {
    forAllSeeds([](Dice& dice) {
        // Some of the upright edges of a twelve-sided prism slide the same way, which may leave no vertex that sees
        // all.
        constexpr int sides = 12;
        const Vec3 slide(-dice.between(0.5, 3), 0, 0);
        std::vector<Vec3> points;
        std::vector<Vec3> moving;
        Polygon3 outline;
        for (int i = 0; i < sides; ++i) {
            const Vec3 foot = 3.0 * Vec3(std::cos(2 * pi * i / sides), 0, std::sin(2 * pi * i / sides));
            const bool moves = foot.x > 2 && dice.oneIn(2);
            points.insert(points.end(), {foot, foot + Vec3(0, 2, 0)});
            if (moves) {
                moving.insert(moving.end(), {foot, foot + Vec3(0, 2, 0)});
            }
            outline.push_back(moves ? foot + slide : foot);
        }

        const auto pieces = must(withVerticesMoved(must(hullOf(points)), moving, Affine::translating(slide)));

        expectSoundAndApart(pieces);
        EXPECT_NEAR(measuredVolume(pieces), 2 * length(areaVectorOf(outline)), 0.01);
    });
}

TEST(ConcaveEdit, AnyMovedVertexLeavesSoundPiecesThatReachItOrIsRefused) {
    int splits = 0;
    forAllSeeds([&](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Vec3 vertex = dice.pick(verticesOf(solid));
        const Vec3 offset = dice.vector(1.5);

        const auto pieces = withVerticesMoved(solid, std::array{vertex}, Affine::translating(offset));

        if (pieces) {
            expectSoundAndApart(*pieces);
            EXPECT_TRUE(std::ranges::any_of(
                *pieces, [&](const Polyhedron& piece) { return depthInside(piece, vertex + offset) > -0.01; }));
            splits += pieces->size() > 1 ? 1 : 0;
        }
    });
    EXPECT_GT(splits, 10);
}

TEST(ConcaveEdit, AnEdgeDraggedThroughTheOppositeFaceIsRefused) {
    const std::array edge{Vec3(2, 2, 0), Vec3(2, 2, 2)};

    EXPECT_EQ(errorOf(withVerticesMoved(twoMetreCube(), edge, Affine::translating({0, -3, 0}))),
              "the brush would pass through itself");
}

TEST(BevelledEdge, LosesWhatLiesOutsideItsArc) {
    forAllSeeds([](Dice& dice) {
        const Affine place = randomPlacement(dice);
        const double width = dice.between(0.1, 1.9);
        const int segments = 1 + dice.below(8);
        const std::array edge{place.point({2, 0, 2}), place.point({2, 2, 2})};

        const Polyhedron result = must(bevelled(twoMetreCube(place), std::span(&edge, 1), {}, width, segments));

        const double fan = segments * width * width * std::sin(pi / 2 / segments) / 2;
        expectSound(result);
        EXPECT_EQ(std::ssize(result), 6 + segments);
        EXPECT_NEAR(measuredVolume(result), 8 - 2 * (width * width - fan), 1e-5);
    });
}

TEST(BevelledVertex, LosesATetrahedron) {
    EXPECT_NEAR(measuredVolume(must(bevelled(twoMetreCube(), {}, std::array{Vec3(2)}, 1, 1))), 8 - 1.0 / 6, 1e-9);
}

TEST(InsetFacet, TheCoreAndTheFrameMakeUpTheWhole) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron cube = twoMetreCube(randomPlacement(dice));
        const double width = dice.between(0.01, 0.95);

        const auto pieces = must(withFacetInset(cube, dice.pick(cube), width));

        expectSoundAndApart(pieces);
        EXPECT_NEAR(measuredVolume(pieces.front()), 2 * std::pow(2 - 2 * width, 2), 1e-5);
        EXPECT_NEAR(measuredVolume(pieces), 8, 1e-5);
    });
}

TEST(SweptSolid, GainsItsShadowTimesTheDistance) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Vec3 offset = dice.oneIn(2) ? dice.vector(2) : Vec3(0, 1.5, 0);
        double gain = 0;
        for (const Facet& facet : solid) {
            gain += std::max(dot(areaVectorOf(facet.corners), offset), 0.0);
        }

        const Polyhedron result = must(swept(solid, offset));

        expectSound(result);
        EXPECT_NEAR(measuredVolume(result), measuredVolume(solid) + gain, 1e-3);
    });
}

TEST(BuriedFace, NeedsAllOfItCovered) {
    const Polygon3 top = facetTowards(twoMetreCube(), {0, 1, 0}).corners;
    const Polyhedron left = convexOf({{0, 2, 0}, {1, 3, 2}});

    EXPECT_TRUE(isBuried(top, {0, 1, 0}, std::array{left, convexOf({{1, 2, 0}, {2, 3, 2}})}));
    EXPECT_FALSE(isBuried(top, {0, 1, 0}, std::array{left, convexOf({{1.1, 2, 0}, {2, 3, 2}})}));
}

} // namespace

} // namespace diorama
