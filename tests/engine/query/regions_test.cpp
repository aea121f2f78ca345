#include "engine/query/regions.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"
#include "tests/support/triangles.h"

namespace diorama {

namespace {

using testing::ElementsAre;

TEST(Regions, GoByTrianglesAndNotByBounds) {
    const Scene scene = sceneOf({R"("ball":{"type":"sphere","radius":1},"box":{"type":"box","translation":[3,3,0]})"});
    const PlaneSet corner(std::array{Plane{{1, 0, 0}, -0.8}, Plane{{0, 1, 0}, -0.8}});
    const PlaneSet half(std::array{Plane{{1, 0, 0}, 0}});
    EXPECT_THAT(idTexts(geometriesIn(scene, corner, Containment::Touching)), ElementsAre("box"));
    EXPECT_THAT(idTexts(geometriesIn(scene, half, Containment::Touching)), ElementsAre("ball", "box"));
    EXPECT_THAT(idTexts(geometriesIn(scene, half, Containment::Enclosed)), ElementsAre("box"));
}

TEST(Regions, OutlineASectionAllTheWayRound) {
    const Scene scene = sceneOf({R"("box":{"type":"box","size":[2,2,3]})"});
    double perimeter = 0;
    forEachCut(scene, {}, {.section = {Plane{{0, -1, 0}, 0.25}}},
               [&](const Geometry&, const Plane&, std::span<const Segment> edges) {
                   for (const Segment& edge : edges) {
                       EXPECT_NEAR(edge[0].y, 0.25, 1e-9);
                       perimeter += distance(edge[0], edge[1]);
                   }
               });
    EXPECT_NEAR(perimeter, 10, 1e-6);
}

PlaneSet planesAroundBox(const Box& box) {
    PlaneSet planes;
    for (int axis = 0; axis < 3; ++axis) {
        planes.push(Plane::through(box.min, unitAxis(axis)));
        planes.push(Plane::through(box.max, -unitAxis(axis)));
    }
    return planes;
}

Box boxOfEveryVertex(const Geometry& geometry) {
    Box box;
    for (const glm::vec3& position : geometry.data()->positions) {
        box.grow(geometry.world().point(position));
    }
    return box;
}

TEST(Regions, TouchTheObjectsThatHaveATriangleInThem) {
    const Scene scene = scatteredShapes();

    forAllSeeds([&](Dice& dice) {
        const Box region = Box::around(dice.vector(5), abs(dice.vector(4)));
        std::vector<const Geometry*> expected = everyGeometryIn(scene);
        std::erase_if(expected, [&](const Geometry* geometry) {
            return std::ranges::none_of(trianglesOfMesh(*geometry->data(), geometry->world()),
                                        [&](const Triangle& triangle) { return touchesBox(triangle, region); });
        });

        EXPECT_EQ(idTexts(geometriesIn(scene, planesAroundBox(region), Containment::Touching)), idTexts(expected));
    });
}

TEST(Regions, EncloseTheObjectsThatHaveEveryVertexInThem) {
    const Scene scene = scatteredShapes();

    forAllSeeds([&](Dice& dice) {
        const Box region = Box::around(dice.vector(4), abs(dice.vector(6)) + 3.0);
        std::vector<const Geometry*> expected = everyGeometryIn(scene);
        std::erase_if(expected, [&](const Geometry* geometry) {
            const Box box = boxOfEveryVertex(*geometry);
            return region.distance(box.min) > 0 || region.distance(box.max) > 0;
        });

        EXPECT_EQ(idTexts(geometriesIn(scene, planesAroundBox(region), Containment::Enclosed)), idTexts(expected));
    });
}

TEST(Regions, WhatASectionCutsAwayNeitherTouchesNorSticksOut) {
    const Scene scene = sceneOf({R"("tower":{"type":"box","size":[2,10,2]})"});
    const ViewFilter belowGround{.section = {Plane{{0, -1, 0}, 0}}};
    const PlaneSet aroundTheTop = planesAroundBox({{-2, 1, -2}, {2, 6, 2}});
    const PlaneSet aroundTheFoot = planesAroundBox({{-2, -6, -2}, {2, 1, 2}});

    EXPECT_THAT(geometriesIn(scene, aroundTheTop, Containment::Touching, belowGround), testing::IsEmpty());
    EXPECT_THAT(idTexts(geometriesIn(scene, aroundTheFoot, Containment::Enclosed, belowGround)), ElementsAre("tower"));
}

TEST(Regions, ALineCountsBetweenItsEndsButNotPastItsActiveCount) {
    const Scene scene = sceneOf({R"("line":{"type":"geometry","mesh":"m","activeCount":2})",
                                 R"("m":{"type":"mesh","primitive":"lineStrip","positions":[-3,0,0, 3,0,0, 3,4,0]})"});
    const auto countIn = [&](const Box& box, Containment containment) {
        return geometriesIn(scene, planesAroundBox(box), containment).size();
    };

    EXPECT_EQ(countIn({Vec3(-1), Vec3(1)}, Containment::Touching), 1U);
    EXPECT_EQ(countIn({{2, 1, -1}, {4, 5, 1}}, Containment::Touching), 0U);
    EXPECT_EQ(countIn({{-4, -1, -1}, {4, 1, 1}}, Containment::Enclosed), 1U);
}

/// The area inside the edges that a plane cuts, by the shoelace formula. It is positive if they run clockwise as seen
/// from the side that is kept.
double areaOfCut(const Scene& scene, const Plane& plane) {
    double area = 0;
    forEachCut(scene, {}, {.section = {plane}}, [&](const Geometry&, const Plane&, std::span<const Segment> edges) {
        for (const Segment& edge : edges) {
            area -= dot(cross(edge[0], edge[1]), plane.normal) / 2;
        }
    });
    return area;
}

TEST(Regions, ASlantedCutThroughABeamIsClockwiseAndAsLargeAsItsSlantMakesIt) {
    forAllSeeds([](Dice& dice) {
        const Transform place = dice.transform();
        const Scene scene =
            sceneOf({fmt::format(R"("beam":{{"type":"box","size":[2,100,3],{}}})", transformKeysOf(place))});
        const Vec3 along = place.rotation * Vec3(0, 1, 0);
        const Vec3 normal = normalize(along + dice.vector(0.4));
        const double squareCut = std::abs(2 * place.scale.x * 3 * place.scale.z);

        EXPECT_NEAR(areaOfCut(scene, Plane::through(place.translation, normal)), squareCut / dot(normal, along), 1e-6);
    });
}

TEST(Regions, ACutExactlyThroughARingOfVerticesIsOutlinedOnce) {
    // With four sides and two rings, a sphere is an octahedron.
    const Scene scene = sceneOf({R"("gem":{"type":"sphere","radius":1,"segments":4,"rings":2})"});

    EXPECT_NEAR(areaOfCut(scene, {{1, 0, 0}, 0}), 2, 1e-6);
    EXPECT_NEAR(areaOfCut(scene, {{0, -1, 0}, 0}), 2, 1e-6);
}

TEST(Regions, TheVertexBoxIsTheBoxAroundEveryVertexBelow) {
    const Scene scene = scatteredShapes();

    for (const Spatial* top : everySpatialIn(scene)) {
        Box expected;
        for (const Geometry* geometry : everyGeometryIn(scene)) {
            if (geometry->isWithin(*top)) {
                expected.grow(boxOfEveryVertex(*geometry));
            }
        }

        EXPECT_THAT(vertexBox(*top).min, isNear(expected.min)) << top->description();
        EXPECT_THAT(vertexBox(*top).max, isNear(expected.max)) << top->description();
    }
}

} // namespace

} // namespace diorama
