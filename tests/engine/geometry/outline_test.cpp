#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/room.h"
#include "tests/support/for_all.h"
#include "tests/support/room_records.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Its corners go once round the origin, so it cannot cross itself. On the grid, many of them lie in line.
Outline randomStarOutline(Dice& dice) {
    const int corners = 5 + dice.below(20);
    const bool isOnGrid = dice.oneIn(2);
    Outline outline;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * pi * (i + dice.between(0, 0.8)) / corners;
        const Vec2 corner = dice.between(3, 9) * Vec2(std::cos(angle), std::sin(angle));
        outline.push_back(isOnGrid ? round(corner) : corner);
    }
    if (dice.oneIn(2)) {
        std::ranges::reverse(outline);
    }
    return outline;
}

double volumeOfExtrusion(ExtrusionForm form, const Outline& outline, double wall = 0.5) {
    double volume = 0;
    for (const Polyhedron& piece : must(extrude(form, outline, 2, wall))) {
        volume += volumeOf(piece);
    }
    return volume;
}

TEST(Outlines, EachFaultIsNamedWithItsCorners) {
    EXPECT_EQ(errorOf(checkOutline(squareOutlineAt(0))), "");
    EXPECT_THAT(errorOf(checkOutline(Outline{{0, 0}, {1, 0}})), HasSubstr("at least three corners"));
    EXPECT_THAT(errorOf(checkOutline(Outline{{0, 0}, {4, 0}, {4, 4}, {4, 0}})), HasSubstr("2 and 4 are in one place"));
    EXPECT_THAT(errorOf(checkOutline(Outline{{0, 0}, {4, 4}, {4, 0}, {0, 4}})), HasSubstr("corners 1 and 3 meet"));
    EXPECT_THAT(errorOf(checkOutline(Outline{{0, 0}, {4, 0}, {2, 0}})), HasSubstr("doubles back at corner 2"));
    EXPECT_THAT(errorOf(checkOutline(Outline{{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}})), HasSubstr("crosses itself"));
}

TEST(Outlines, AnOffsetIsMitredWhicheverWayTheyAreWound) {
    EXPECT_EQ(must(offsetOutline(squareOutlineAt(0), 1)), (Outline{{-1, -1}, {5, -1}, {5, 5}, {-1, 5}}));
    EXPECT_EQ(must(offsetOutline(Outline{{0, 0}, {0, 4}, {4, 4}, {4, 0}}, -1)),
              (Outline{{1, 1}, {1, 3}, {3, 3}, {3, 1}}));
}

TEST(Outlines, AnEdgeThatVanishesKeepsBothItsCornersInOnePlace) {
    const Outline chamfered{{0, 0}, {3.9, 0}, {4, 0.1}, {4, 4}, {0, 4}};
    EXPECT_THAT(must(offsetOutline(chamfered, -1)),
                ElementsAre(isNear(Vec2(1, 1)), isNear(Vec2(3, 1)), isNear(Vec2(3, 1)), isNear(Vec2(3, 3)),
                            isNear(Vec2(1, 3))));
}

TEST(Outlines, TheLastEdgeCanVanishToo) {
    const Outline chamfered{{4, 0.1}, {4, 4}, {0, 4}, {0, 0}, {3.9, 0}};
    const Outline inner = must(offsetOutline(chamfered, -1));
    EXPECT_THAT(inner.front(), isNear(Vec2(3, 1)));
    EXPECT_EQ(inner.back(), inner.front());
}

TEST(Outlines, ASlotOrANeckThatTheWallsWouldFillIsTooThin) {
    const Outline slot{{0, 0}, {4, 0}, {4, 0.2}, {0, 0.2}};
    const Outline neck{{0, 0}, {4, 1.95}, {8, 0}, {8, 4}, {4, 2.05}, {0, 4}};
    EXPECT_THAT(errorOf(checkRoomOutline(slot, 0.25)), HasSubstr("too thin"));
    EXPECT_THAT(errorOf(checkRoomOutline(neck, 0.25)), HasSubstr("too thin"));
    EXPECT_EQ(errorOf(checkRoomOutline(slot, 0.1)), "");
}

TEST(Outlines, ConvexPartsAreConvexCoverTheAreaAndHoldEachEdgeOnce) {
    forAllSeeds([](Dice& dice) {
        const Outline outline = randomStarOutline(dice);
        if (!checkOutline(outline)) {
            return;
        }

        double area = 0;
        std::vector<int> uses(outline.size());
        for (const auto& [corners, edges] : convexPartsOf(outline)) {
            EXPECT_GT(signedAreaOf(corners), 0) << outlineJson(outline);
            area += signedAreaOf(corners);
            for (std::size_t i = 0; i < corners.size(); ++i) {
                const Outline bend{corners[i], corners[(i + 1) % corners.size()], corners[(i + 2) % corners.size()]};
                EXPECT_GT(signedAreaOf(bend), -1e-7) << outlineJson(outline);
                if (edges[i] != innerFacet) {
                    ++uses.at(edges[i]);
                }
            }
        }
        EXPECT_NEAR(area, std::abs(signedAreaOf(outline)), 1e-9) << outlineJson(outline);
        EXPECT_THAT(uses, testing::Each(1)) << outlineJson(outline);
    });
}

TEST(Extrusions, EachFormHasTheVolumeOfItsPlan) {
    EXPECT_NEAR(volumeOfExtrusion(ExtrusionForm::Platform, {{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 4}, {0, 4}}), 14, 1e-9);
    EXPECT_NEAR(volumeOfExtrusion(ExtrusionForm::Wall, squareOutlineAt(0)), 12 * 0.5 * 2, 1e-9);
    EXPECT_NEAR(volumeOfExtrusion(ExtrusionForm::Ring, squareOutlineAt(0)), 16 * 0.5 * 2, 1e-9);
}

TEST(Extrusions, ARingFillsAllBetweenItsTwoSidesWhereEdgesVanish) {
    forAllSeeds([](Dice& dice) {
        const Outline outline = randomStarOutline(dice);
        const double wall = dice.between(0.1, 2);
        if (checkRoomOutline(outline, wall)) {
            const double outer = std::abs(signedAreaOf(must(offsetOutline(outline, wall / 2))));
            const double inner = std::abs(signedAreaOf(must(offsetOutline(outline, -wall / 2))));
            EXPECT_NEAR(volumeOfExtrusion(ExtrusionForm::Ring, outline, wall), 2 * (outer - inner), 1e-6)
                << outlineJson(outline) << wall;
        }
    });
}

TEST(Extrusions, ALineThatCannotBeAWallSaysWhy) {
    const auto faultOfLine = [](const Outline& line) { return errorOf(extrude(ExtrusionForm::Wall, line, 2, 0.5)); };
    EXPECT_THAT(faultOfLine({{0, 0}}), HasSubstr("at least two points"));
    EXPECT_THAT(faultOfLine({{0, 0}, {0, 0}}), HasSubstr("repeated point"));
    EXPECT_THAT(faultOfLine({{0, 0}, {4, 0}, {1, 0}}), HasSubstr("doubles back"));
    EXPECT_THAT(faultOfLine({{0, 0}, {4, 0}, {4, 4}, {2, 4}, {2, -2}}), HasSubstr("crosses itself"));
}

} // namespace

} // namespace diorama
