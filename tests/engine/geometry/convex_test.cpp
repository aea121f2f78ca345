#include "engine/format/scene_file.h"
#include "engine/geometry/solids/brush.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"
#include "tests/support/solids.h"

namespace diorama {

namespace {

/// The 27 points of a cube of side 2 with the middles of its edges and faces, each off by up to `noise`, turned at
/// random.
std::vector<Vec3> turnedLattice(Dice& dice, double noise) {
    const Affine place = Transform{dice.vector(50), fromEulerDegrees(dice.vector(180)), Vec3(1)}.affine();
    std::vector<Vec3> points;
    for (const double x : {0, 1, 2}) {
        for (const double y : {0, 1, 2}) {
            for (const double z : {0, 1, 2}) {
                points.push_back(place.point(Vec3(x, y, z) + dice.vector(noise)));
            }
        }
    }
    return points;
}

double furthestOutside(const Polyhedron& solid, std::span<const Vec3> points) {
    double furthest = 0;
    for (const Facet& facet : solid) {
        for (const Vec3& point : points) {
            furthest = std::max(furthest, facet.heightOf(point));
        }
    }
    return furthest;
}

TEST(Hull, HoldsEveryPointAndHasNoOtherCorners) {
    forAllSeeds([](Dice& dice) {
        std::vector<Vec3> points(8 + dice.below(30));
        std::ranges::generate(points, [&] { return dice.oneIn(2) ? round(dice.vector(2)) : dice.vector(2); });
        const Polyhedron hull = must(hullOf(points));

        expectSound(hull);
        EXPECT_LT(furthestOutside(hull, points), weldDistance);
        for (const Vec3& corner : verticesOf(hull)) {
            EXPECT_THAT(points, testing::Contains(isNear(corner, weldDistance)));
        }
    });
}

TEST(Hull, PointsOnTheEdgesAndFacesOfATurnedCubeAddNoFace) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron hull = must(hullOf(turnedLattice(dice, 1e-9)));

        EXPECT_EQ(hull.size(), 6U);
        EXPECT_NEAR(volumeOf(hull), 8, 1e-5);
    });
}

TEST(Hull, OfNearlyCoplanarPointsIsRightOrIsRefusedAndMostlyRight) {
    int tried = 0;
    int made = 0;
    forAllSeeds([&](Dice& dice) {
        const std::vector<Vec3> points = turnedLattice(dice, std::pow(10, dice.between(-8, -3)));
        ++tried;
        if (const Result<Polyhedron> hull = hullOf(points)) {
            ++made;
            EXPECT_LE(furthestOutside(*hull, points), 2.01 * minThickness);
            EXPECT_NEAR(volumeOf(*hull), 8, 0.06);
        }
    });
    EXPECT_GT(made, tried * 8 / 10);
}

TEST(Hull, OfPointsInOnePlaneOrOneLineIsRefused) {
    const std::vector<std::vector<Vec3>> flatSets{{},
                                                  {Vec3(1)},
                                                  {Vec3(0), Vec3(1), Vec3(2), Vec3(3)},
                                                  {{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {0, 0, 1}},
                                                  {{0, 0, 0}, {1, 1, 0}, {1, 1, 1}, {0, 0, 1}, {0.5, 0.5, 0.5}}};
    for (const std::vector<Vec3>& points : flatSets) {
        EXPECT_EQ(errorOf(hullOf(points)), "its faces do not enclose anything") << points.size();
    }
}

TEST(Hull, FacesLookLikeTheStyleThatFacesMostNearlyTheirWay) {
    Polyhedron styles = convexOf({Vec3(0), Vec3(2)});
    for (Facet& facet : styles) {
        facet.surface = Id(facet.normal().y > 0 ? "roof" : "wall");
    }
    std::vector<Vec3> points = verticesOf(styles);
    points.emplace_back(1, 2.2, 1);

    const Polyhedron house = must(hullOf(points, styles));
    EXPECT_EQ(house.size(), 9U);
    EXPECT_EQ(std::ranges::count(house, Id("roof"), &Facet::surface), 4);
}

TEST(Polyhedron, RepeatedAndUntouchedPlanesAreNoFaces) {
    Polyhedron facets = convexOf({Vec3(0), Vec3(2)});
    facets.push_back(facets.front());
    facets.back().plane *= 3;
    facets.emplace_back().setPlane(Vec3(1), Vec3(2));
    facets.emplace_back().setPlane({1, 1, 0}, Vec3(2));
    facets.emplace_back().setPlane({0, 1, 0}, Vec3(9));

    const Polyhedron solid = must(makeConvex(facets));
    EXPECT_EQ(solid.size(), 6U);
    EXPECT_DOUBLE_EQ(volumeOf(solid), 8);
}

TEST(Polyhedron, AFaceWithoutADirectionIsNamed) {
    Polyhedron facets = convexOf({Vec3(0), Vec3(2)});
    facets[2].plane = Vec4(0);

    EXPECT_EQ(errorOf(makeConvex(facets)), "face 3 has no direction");
}

TEST(Polyhedron, AMirroredOneStillFacesOutwards) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        const Affine map = dice.transform().affine();

        EXPECT_NEAR(volumeOf(transformed(solid, map)), volumeOf(solid) * std::abs(determinant(map.linear())), 1e-6);
    });
}

TEST(Brush, OneThatIsOpenIsNamedAndKept) {
    Warnings warnings;
    const Scene scene = must(parseScene(
        SceneText{R"("b":{"type":"brush","name":"Lid","faces":[{"plane":[0,1,0,1]}]})"}.file(), "/", warnings));
    EXPECT_THAT(warnings, testing::ElementsAre(R"(brush "Lid" (b): its faces do not enclose anything)"));
    EXPECT_EQ(objectIn<Brush>(scene, "b").faces.size(), 1U);
}

/// The six sides of the cube from -3 to 3, and planes at random distances that cut into it.
std::vector<Facet> randomHalfSpaces(Dice& dice) {
    std::vector<Facet> facets = convexOf({Vec3(-3), Vec3(3)});
    for (int i = 0; i < 6; ++i) {
        const Vec3 outward = dice.direction();
        facets.push_back(facetThrough(outward * dice.between(1, 5), outward));
    }
    return facets;
}

/// Each point where three planes meet, unless another plane cuts it off.
std::vector<Vec3> cornersByBruteForce(const std::vector<Facet>& facets) {
    std::vector<Vec3> corners;
    for (std::size_t a = 0; a < facets.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            for (std::size_t c = 0; c < b; ++c) {
                const Mat3 normals(facets[a].normal(), facets[b].normal(), facets[c].normal());
                const Vec3 point =
                    Vec3(facets[a].plane.w, facets[b].plane.w, facets[c].plane.w) * glm::inverse(normals);
                if (std::abs(determinant(normals)) > 1e-9 && depthInside(facets, point) > -1e-9) {
                    corners.push_back(point);
                }
            }
        }
    }
    return corners;
}

double distanceToNearest(std::span<const Vec3> points, const Vec3& point) {
    double nearest = infinity;
    for (const Vec3& other : points) {
        nearest = std::min(nearest, distance(other, point));
    }
    return nearest;
}

TEST(Polyhedron, ItsCornersAreWhereThreeOfItsPlanesMeet) {
    forAllSeeds([](Dice& dice) {
        const std::vector<Facet> facets = randomHalfSpaces(dice);
        const std::vector<Vec3> expected = cornersByBruteForce(facets);

        const std::vector<Vec3> corners = verticesOf(must(makeConvex(facets)));

        for (const Vec3& corner : corners) {
            EXPECT_LT(distanceToNearest(expected, corner), 2 * weldDistance);
        }
        for (const Vec3& corner : expected) {
            EXPECT_LT(distanceToNearest(corners, corner), 2 * weldDistance);
        }
    });
}

TEST(Polyhedron, EachFacetRemembersWhichOfTheGivenPlanesItIs) {
    forAllSeeds([](Dice& dice) {
        const std::vector<Facet> facets = randomHalfSpaces(dice);

        for (const Facet& facet : must(makeConvex(facets))) {
            EXPECT_EQ(facet.plane, facets.at(facet.index).plane);
        }
    });
}

TEST(Polyhedron, ManyFacesThatMeetAtTheTipOfAPyramidShareOneCorner) {
    forAllSeeds([](Dice& dice) {
        // The base is a regular polygon around a circle of radius 1.
        const int sides = 3 + dice.below(20);
        const double height = dice.between(0.2, 5);
        const Affine place = randomPlacement(dice, 50);
        std::vector facets{facetThrough(place.point(Vec3(0)), place.vector({0, -1, 0}))};
        for (int i = 0; i < sides; ++i) {
            const double angle = 2 * pi * i / sides;
            const Vec3 outward(height * std::cos(angle), 1, height * std::sin(angle));
            facets.push_back(facetThrough(place.point({0, height, 0}), place.vector(outward)));
        }

        const Polyhedron pyramid = must(makeConvex(facets));

        expectSound(pyramid);
        EXPECT_EQ(std::ssize(verticesOf(pyramid)), sides + 1);
        EXPECT_NEAR(measuredVolume(pyramid), sides * std::tan(pi / sides) * height / 3, 1e-5);
    });
}

TEST(Polyhedron, TwoFacesThatAreNearlyInOnePlaneStillEncloseIt) {
    forAllSeeds([](Dice& dice) {
        // The top of a cube is creased across its middle, as that of a brush from another editor often is.
        const double tilt = std::pow(10, dice.between(-10, -2));
        const Affine place = randomPlacement(dice);
        Polyhedron facets = transformed(convexOf({Vec3(-2), Vec3(2)}), place);
        facets.push_back(facetThrough(place.point({0, 2, 0}), place.vector({tilt, 1, 0})));

        const Result<Polyhedron> solid = makeConvex(facets);

        ASSERT_EQ(errorOf(solid), "") << "at a tilt of " << tilt;
        expectSound(*solid);
        EXPECT_NEAR(measuredVolume(*solid), 64 - 8 * tilt, 1e-4);
    });
}

TEST(Polyhedron, ATurnedOneKeepsItsShapeFromACentimetreToTenKilometresAndFarFromItsOrigin) {
    forAllSeeds([](Dice& dice) {
        const Vec3 size = Vec3(1, 2, 3) * std::pow(10, dice.between(-2, 4));
        const Polyhedron facets = transformed(convexOf({Vec3(0), size}), randomPlacement(dice, 3e5));

        const Polyhedron solid = must(makeConvex(facets));

        expectSound(solid);
        EXPECT_EQ(verticesOf(solid).size(), 8U);
        EXPECT_NEAR(measuredVolume(solid) / (size.x * size.y * size.z), 1, 1e-5);
    });
}

TEST(Polyhedron, CornersOnTheGridComeOutExactlyThoughTheirPlanesSlope) {
    std::vector<Facet> facets = convexOf({Vec3(0), Vec3(9)});
    facets.push_back(facetThrough({0.3, 0, 0}, {1 / 0.3, 1 / 0.7, 1 / 1.1}));

    EXPECT_THAT(verticesOf(must(makeConvex(facets))),
                testing::UnorderedElementsAre(Vec3(0), Vec3(0.3, 0, 0), Vec3(0, 0.7, 0), Vec3(0, 0, 1.1)));
}

TEST(Polyhedron, OneThatLacksAnyOneSideIsRefused) {
    for (int side = 0; side < 6; ++side) {
        Polyhedron facets = convexOf({Vec3(0), Vec3(2)});
        facets.erase(facets.begin() + side);

        EXPECT_EQ(errorOf(makeConvex(facets)), "its faces do not enclose anything") << side;
    }
}

TEST(Polyhedron, PlanesThatLeaveOnlyASheetALineOrAPointOrNothingAreRefused) {
    for (const Vec3& outward : {Vec3(1, 0, 0), Vec3(1, 1, 0), Vec3(1, 1, 1)}) {
        for (const Vec3& through : {Vec3(0), Vec3(-1)}) {
            Polyhedron facets = convexOf({Vec3(0), Vec3(2)});
            facets.push_back(facetThrough(through, outward));

            EXPECT_EQ(errorOf(makeConvex(facets)), "its faces do not enclose anything");
        }
    }
}

TEST(Polyhedron, MayHave256FacesAndNoMore) {
    const auto prismWith = [](int faces) {
        std::vector facets{facetThrough({0, 1, 0}, {0, 1, 0}), facetThrough(Vec3(0), {0, -1, 0})};
        for (int side = 0; side < faces - 2; ++side) {
            const double angle = 2 * pi * side / (faces - 2);
            const Vec3 outward(std::cos(angle), 0, std::sin(angle));
            facets.push_back(facetThrough(outward, outward));
        }
        return makeConvex(facets);
    };

    EXPECT_NEAR(measuredVolume(must(prismWith(256))), 254 * std::tan(pi / 254), 1e-6);
    EXPECT_EQ(errorOf(prismWith(257)), "it has more than 256 faces");
}

} // namespace

} // namespace diorama
