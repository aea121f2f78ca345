#include "engine/format/scene_file.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/mesh/mesh_topology.h"
#include "engine/reflect/codec.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

Polyhedron randomSolid(Dice& dice) {
    std::vector<Vec3> points(6 + dice.below(8));
    std::ranges::generate(points, [&] { return dice.oneIn(2) ? round(dice.vector(3)) : dice.vector(3); });
    return hullOf(points).value_or(convexOf({Vec3(-1), Vec3(1)}));
}

void expectSound(const Polyhedron& solid) {
    EXPECT_EQ(verticesOf(solid).size() + solid.size(), edgesOf(solid).size() + 2);
    for (const Facet& facet : solid) {
        EXPECT_GT(depthBehind(solid, facet), minThickness * 0.99);
        for (const Vec3& vertex : verticesOf(solid)) {
            EXPECT_LT(facet.heightOf(vertex), 2 * weldDistance);
        }
    }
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

TEST(Polyhedron, AMovedVertexLeavesASoundBrushOrIsRefused) {
    forAllSeeds([](Dice& dice) {
        const Polyhedron solid = randomSolid(dice);
        if (const auto moved = withVerticesMoved(solid, std::array{dice.pick(verticesOf(solid))}, dice.vector(2))) {
            expectSound(*moved);
        }
    });
    const Polyhedron box = convexOf({Vec3(0), Vec3(2)});
    EXPECT_EQ(errorOf(withVerticesMoved(box, std::array{Vec3(2)}, Vec3(-1))), "the brush would not be convex");
    EXPECT_EQ(errorOf(withFacetMoved(box, 0, -2)), "the brush would have no thickness");
}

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

TEST(BrushFace, EveryWallShowsItsImageUprightAndUnmirrored) {
    for (const Vec3& outward : {Vec3(1, 0, 0), Vec3(-1, 0, 0), Vec3(0, 0, 1), Vec3(0, 0, -1)}) {
        BrushFace wall;
        wall.setPlane(outward, Vec3(0));
        const Vec3 viewersRight = cross(Vec3(0, 1, 0), outward);

        EXPECT_THAT(wall.uvOf(viewersRight, {}), isNear(Vec2(1, 0)));
        EXPECT_THAT(wall.uvOf({0, -1, 0}, {}), isNear(Vec2(0, 1)));
    }
}

TEST(BrushFace, AWallAt45DegreesChoosesOneProjectionWhateverTheRounding) {
    for (const double error : {-1e-12, 0.0, 1e-12}) {
        BrushFace wall;
        wall.setPlane({1, 0, 1 + error}, Vec3(0));

        EXPECT_THAT(wall.uvOf({3, 0, -5}, {}), isNear(Vec2(5, 0))) << error;
    }
}

TEST(BrushFace, AnImageIsTurnedThenSizedThenSlid) {
    BrushFace wall;
    wall.setPlane({0, 0, 1}, Vec3(0));
    wall.rotation = 90;
    wall.scale = {0, 4};
    wall.offset = {0.25, 0.5};

    EXPECT_THAT(wall.uvOf({2, -3, 0}, {}), isNear(Vec2(-2.75, 1)));
}

TEST(BrushFace, AFittedImageCoversItsFaceOnce) {
    forAllSeeds([](Dice& dice) {
        Facet facet = dice.pick(randomSolid(dice));
        facet.rotation = dice.between(-180, 180);
        fitTexture(facet, {});

        Box covered;
        for (const Vec3& corner : facet.corners) {
            covered.grow(Vec3(facet.uvOf(corner, {}), 0));
        }
        EXPECT_THAT(Vec2(covered.size()), isNear(Vec2(1), 1e-6));
        EXPECT_THAT(Vec2(covered.min), isNear(round(Vec2(covered.min)), 1e-6));
    });
}

TEST(Polyhedron, ACutThatGrazesLeavesNoSliver) {
    const auto pieces = subtracted(convexOf({Vec3(0), Vec3(4)}), convexOf({{1, 0.0004, -1}, {2, 2, 5}}));
    EXPECT_EQ(pieces->size(), 3U);
    EXPECT_FALSE(subtracted(convexOf({Vec3(0), Vec3(4)}), convexOf({{3.9996, 0, 0}, Vec3(5)})));
}

TEST(Block, EveryFormFillsItsBoxWithClosedPieces) {
    for (const char* form : {"box", "wedge", "cylinder", "stairs", "arch"}) {
        const Scene scene = sceneOf({fmt::format(R"("b":{{"type":"block","form":"{}","size":[2,3,1]}})", form)});
        const auto& block = objectIn<Block>(scene, "b");
        EXPECT_THAT(block.worldBound().box().size(), isNear(Vec3(2, 3, 1), 1e-6)) << form;
        std::ranges::for_each(must(block.pieces()), expectSound);
    }
}

TEST(Block, TexturesStayWithTheWorldUntilTheyAreLocked) {
    Scene scene = sceneOf({R"("b":{"type":"block"})"});
    const auto uv = [&] { return fract(objectIn<Block>(scene, "b").data()->uvs[0].front()); };
    const glm::vec2 first = uv();
    change(scene, "b", "translation", toValue(Vec3(0, 0.25, 0)));
    EXPECT_THAT(uv(), isNear(first - glm::vec2(0, 0.25), 1e-6));
    change(scene, "b", "textureLock",
           List{toValue(unitAxis(0)), toValue(unitAxis(1)), toValue(unitAxis(2)), toValue(Vec3(0))});
    change(scene, "b", "translation", toValue(Vec3(0.3, 7.1, 2.2)));
    EXPECT_THAT(uv(), isNear(first, 1e-6));
}

TEST(Brush, OneThatIsOpenIsNamedAndKept) {
    Warnings warnings;
    const Scene scene = must(parseScene(
        SceneText{R"("b":{"type":"brush","name":"Lid","faces":[{"plane":[0,1,0,1]}]})"}.file(), "/", warnings));
    EXPECT_THAT(warnings, testing::ElementsAre(R"(brush "Lid" (b): its faces do not enclose anything)"));
    EXPECT_EQ(objectIn<Brush>(scene, "b").faces.size(), 1U);
}

} // namespace

} // namespace diorama
