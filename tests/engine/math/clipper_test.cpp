#include "engine/math/clipper.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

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

/// The inside of the cube from -1 to 1.
PlaneSet planesOfCube() {
    PlaneSet planes;
    for (int axis = 0; axis < 3; ++axis) {
        planes.push(Plane{unitAxis(axis), 1});
        planes.push(Plane{-unitAxis(axis), 1});
    }
    return planes;
}

std::vector<ClipVertex> clippedToCube(const std::vector<ClipVertex>& vertices) {
    const PlaneSet planes = planesOfCube();
    Clipper clipper(planes);
    const std::span<const ClipVertex> kept = clipper.clip(vertices);
    return {kept.begin(), kept.end()};
}

TEST(Clipper, TheDiagonalSectionOfACubeIsARegularHexagonThatWindsAsBefore) {
    const std::vector<ClipVertex> hexagon = clippedToCube({{{20, -10, -10}}, {{-10, 20, -10}}, {{-10, -10, 20}}});

    ASSERT_EQ(hexagon.size(), 6U);
    for (std::size_t i = 0; i < 6; ++i) {
        const Vec3& from = hexagon[i].position;
        const Vec3& to = hexagon[(i + 1) % 6].position;
        EXPECT_NEAR(distance(from, to), std::sqrt(2), 1e-9);
        EXPECT_THAT(cross(from, to), isNear(Vec3(1)));
    }
}

TEST(Clipper, APointOfATriangleIsKeptExactlyIfItIsInsideEveryPlane) {
    forAllSeeds([](Dice& dice) {
        const std::array corners{dice.vector(2), dice.vector(2), dice.vector(2)};
        const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);

        const std::vector<ClipVertex> kept = clippedToCube({{corners[0]}, {corners[1]}, {corners[2]}});

        for (int sample = 0; sample < 20; ++sample) {
            const Vec3 onEdge = mix(corners[0], corners[1], dice.between(0.01, 0.99));
            const Vec3 point = mix(onEdge, corners[2], dice.between(0.01, 0.99));
            bool isKept = !kept.empty();
            for (std::size_t i = 0; i < kept.size(); ++i) {
                const Vec3 edge = kept[(i + 1) % kept.size()].position - kept[i].position;
                isKept = isKept && dot(cross(edge, point - kept[i].position), normal) >= 0;
            }
            EXPECT_EQ(isKept, maxComponent(abs(point)) <= 1);
        }
    });
}

TEST(Clipper, ASegmentKeepsItsDirectionAndTheRangeThatLiangAndBarskyGive) {
    forAllSeeds([](Dice& dice) {
        const Vec3 from = dice.vector(2);
        const Vec3 to = dice.vector(2);
        const Vec3 atLowSides = (-1.0 - from) / (to - from);
        const Vec3 atHighSides = (1.0 - from) / (to - from);
        const double enter = std::max(0.0, maxComponent(min(atLowSides, atHighSides)));
        const double leave = std::min(1.0, -maxComponent(-max(atLowSides, atHighSides)));

        const std::vector<ClipVertex> kept = clippedToCube({{from}, {to}});

        ASSERT_EQ(kept.size(), enter < leave ? 2U : 0U);
        if (!kept.empty()) {
            EXPECT_THAT(kept[0].position, isNear(mix(from, to, enter)));
            EXPECT_THAT(kept[1].position, isNear(mix(from, to, leave)));
        }
    });
}

TEST(Clipper, AttributesThatFollowThePositionStillDoAfterManyCuts) {
    const auto vertexAt = [](const Vec3& p) { return ClipVertex{p, glm::vec4(p, 1), glm::vec2(p.x + p.y, 2 * p.z)}; };

    forAllSeeds([&](Dice& dice) {
        const std::vector triangle{vertexAt(dice.vector(3)), vertexAt(dice.vector(3)), vertexAt(dice.vector(3))};

        for (const ClipVertex& vertex : clippedToCube(triangle)) {
            EXPECT_THAT(vertex.color, isNear(vertexAt(vertex.position).color, 1e-5));
            EXPECT_THAT(vertex.uv, isNear(vertexAt(vertex.position).uv, 1e-5));
        }
    });
}

TEST(Clipper, APolygonThatLiesInAPlaneIsKeptWhole) {
    const std::vector<ClipVertex> onTop{{{-1, 1, -1}}, {{-1, 1, 1}}, {{1, 1, 1}}};

    EXPECT_EQ(clippedToCube(onTop), onTop);
}

TEST(Clipper, ACornerOnThePlaneIsNotDoubled) {
    const std::vector<ClipVertex> kept = clippedToCube({{{1, 1, 0}}, {{0, 0, 0}}, {{2, 0, 0}}});

    EXPECT_EQ(kept, (std::vector<ClipVertex>{{{1, 1, 0}}, {{0, 0, 0}}, {{1, 0, 0}}}));
}

TEST(Clipper, ATriangleThatPassesACornerIsDroppedThoughNoOnePlaneRejectsIt) {
    EXPECT_THAT(clippedToCube({{{3, 0, 0}}, {{3, 3, 0}}, {{0, 3, 0}}}), testing::IsEmpty());
}

TEST(Clipper, CutsOnlyAtThePlanesOfItsMask) {
    const PlaneSet planes = planesOfCube();
    Clipper clipper(planes, 0b10);

    const auto kept = clipper.clip(std::array{ClipVertex{{-3, 9, 0}}, ClipVertex{{5, 9, 0}}});

    EXPECT_THAT(kept, testing::ElementsAre(ClipVertex{{-3, 9, 0}}, ClipVertex{{1, 9, 0}}));
}

} // namespace

} // namespace diorama
