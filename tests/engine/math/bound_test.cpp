#include "engine/math/bound.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

std::vector<glm::vec3> cloud(Dice& dice) {
    std::vector<glm::vec3> points(3 + dice.below(20));
    const Affine map = dice.transform().affine();
    std::ranges::generate(points, [&] { return map.point(dice.vector(1)); });
    return points;
}

Bound boundOf(Dice& dice, std::span<const glm::vec3> points) {
    return Bound::fit(static_cast<BoundKind>(dice.below(3)), points);
}

void expectContains(const Bound& bound, const Vec3& point, Dice& dice) {
    const Vec3 direction = dice.direction();
    EXPECT_NE(bound.side(Plane::through(point - 1e-5 * direction, direction)), Side::Outside);
    EXPECT_TRUE(bound.overlaps(Bound(Sphere{point, 1e-5})));
}

TEST(Bound, HoldsItsPointsThroughAnyMapAndGrowth) {
    forAllSeeds([](Dice& dice) {
        const std::vector<glm::vec3> points = cloud(dice);
        const std::vector<glm::vec3> others = cloud(dice);
        const Affine outer = dice.transform().affine();
        const Affine map = outer * dice.transform().affine();
        Bound bound = boundOf(dice, points).transformed(map);
        EXPECT_TRUE(bound.intersect({bound.centre() + Vec3(0, 500, 0), {0, -1, 0}}));
        EXPECT_FALSE(bound.intersect({bound.centre() + Vec3(0, 500, 0), {0, 1, 0}}));
        EXPECT_FALSE(bound.overlaps(boundOf(dice, others).transformed(Affine::translating(Vec3(500)))));
        expectContains(bound, map.point(dice.pick(points)), dice);
        bound.grow(boundOf(dice, others));
        expectContains(bound, map.point(dice.pick(points)), dice);
        expectContains(bound, dice.pick(others), dice);
    });
}

TEST(Bound, OfNothingIsOutsideEverything) {
    for (const BoundKind kind : {BoundKind::Box, BoundKind::Sphere, BoundKind::OrientedBox}) {
        const Bound bound = Bound::fit(kind, {});
        EXPECT_TRUE(bound.isEmpty());
        EXPECT_EQ(bound.side({}), Side::Outside);
        EXPECT_FALSE(bound.intersect({}));
    }
}

Affine randomShear(Dice& dice) {
    const Affine outer = dice.transform().affine();
    return outer * dice.transform().affine();
}

/// Long and thin, so that two of them often pass each other edge to edge.
OrientedBox randomPlank(Dice& dice) {
    return {dice.vector(1), fromEulerDegrees(dice.vector(180)), {3, dice.between(0.05, 0.6), dice.between(0.05, 0.6)}};
}

std::array<Vec3, 8> worldCornersOf(const OrientedBox& box) {
    std::array<Vec3, 8> corners = Box{-box.halfSize, box.halfSize}.corners();
    for (Vec3& corner : corners) {
        corner = box.origin + box.rotation * corner;
    }
    return corners;
}

/// How far a point lies beyond the side of a box that it is farthest beyond. Negative inside.
double heightOver(const OrientedBox& box, const Vec3& point) {
    return maxComponent(abs(conjugate(box.rotation) * (point - box.origin)) - box.halfSize);
}

/// Tries the plane of each of the six faces.
std::optional<double> entryByFaces(const OrientedBox& box, const Ray& ray) {
    if (heightOver(box, ray.origin) <= 0) {
        return 0;
    }

    std::optional<double> first;
    for (int axis = 0; axis < 3; ++axis) {
        const Vec3 normal = box.rotation * unitAxis(axis);
        for (const double offset : {-box.halfSize[axis], box.halfSize[axis]}) {
            const double t = (dot(box.origin - ray.origin, normal) + offset) / dot(ray.direction, normal);
            if (t >= 0 && heightOver(box, ray.at(t)) < 1e-9) {
                first = std::min(t, first.value_or(infinity));
            }
        }
    }
    return first;
}

bool anEdgeEnters(const OrientedBox& box, const OrientedBox& other) {
    const std::array<Vec3, 8> corners = worldCornersOf(box);
    for (unsigned from = 0; from < 8; ++from) {
        for (const unsigned axisBit : {1U, 2U, 4U}) {
            const Ray edge{corners[from], corners[from ^ axisBit] - corners[from]};
            if (entryByFaces(other, edge).value_or(infinity) <= 1) {
                return true;
            }
        }
    }
    return false;
}

TEST(Bound, AGapOfAHairPartsAnyTwoKinds) {
    // Every kind of bound around these points reaches exactly 1 along X.
    const std::vector<glm::vec3> points{{1, 0, 0}, {-1, 0, 0}, {0, 0.5, 0}, {0, -0.5, 0}, {0, 0, 0.25}, {0, 0, -0.25}};
    constexpr std::array kinds{BoundKind::Box, BoundKind::Sphere, BoundKind::OrientedBox};

    for (const BoundKind leftKind : kinds) {
        for (const BoundKind rightKind : kinds) {
            const Bound left = Bound::fit(leftKind, points);
            const Bound right = Bound::fit(rightKind, points);
            EXPECT_TRUE(left.overlaps(right.transformed(Affine::translating({1.999, 0, 0}))));
            EXPECT_FALSE(left.overlaps(right.transformed(Affine::translating({2.001, 0, 0}))));
        }
    }
}

TEST(Box, AfterAMapIsTheBoxAroundItsMappedCorners) {
    forAllSeeds([](Dice& dice) {
        const Box box = Box::around(dice.vector(5), Vec3(1, 2, 0));
        const Affine map = randomShear(dice);
        Box expected;
        for (const Vec3& corner : box.corners()) {
            expected.grow(map.point(corner));
        }

        EXPECT_THAT(box.transformed(map).min, isNear(expected.min));
        EXPECT_THAT(box.transformed(map).max, isNear(expected.max));
    });
}

TEST(Box, ARayAlongOneOfItsEdgesHitsItAndOneBesideThatMisses) {
    const Box box{Vec3(0), Vec3(1)};

    EXPECT_EQ(box.intersect({{0, 1, 5}, {0, 0, -2}}), 2);
    EXPECT_FALSE(box.intersect({{0, 1 + 1e-12, 5}, {0, 0, -2}}));
}

TEST(Box, OneWithoutThicknessIsStillHit) {
    const Box floor{{-1, 0, -1}, {1, 0, 1}};

    EXPECT_FALSE(floor.isEmpty());
    EXPECT_EQ(floor.intersect({{0, 3, 0}, {0.1, -1, 0.1}}), 3);
}

TEST(Sphere, ARayEntersItAtTheFirstRootOfTheQuadratic) {
    forAllSeeds([](Dice& dice) {
        const Sphere sphere{dice.vector(1), dice.between(0.5, 2)};
        const Vec3 origin = dice.vector(4);
        const Ray ray{origin, (dice.vector(2) - origin) * dice.between(-1, 3)};

        const double a = lengthSquared(ray.direction);
        const double b = 2 * dot(ray.direction, origin - sphere.origin);
        const double c = lengthSquared(origin - sphere.origin) - sphere.radius * sphere.radius;
        const double root = (-b - std::sqrt(b * b - 4 * a * c)) / (2 * a);
        if (c <= 0) {
            EXPECT_EQ(sphere.intersect(ray), 0);
        } else if (root >= 0) {
            EXPECT_NEAR(sphere.intersect(ray).value_or(-1), root, 1e-9 * (1 + root));
        } else {
            EXPECT_FALSE(sphere.intersect(ray));
        }
    });
}

TEST(Sphere, OneOfAMillimetreIsHitFromAThousandKilometresAway) {
    const Sphere sphere{{0, 0, -1e6}, 1e-3};

    EXPECT_NEAR(sphere.intersect({{0.6e-3, 0, 0}, {0, 0, -1}}).value_or(0), 1e6 - 0.8e-3, 1e-9);
    EXPECT_FALSE(sphere.intersect({{1.1e-3, 0, 0}, {0, 0, -1}}));
}

TEST(Sphere, GrowsIntoTheSmallestSphereAroundBoth) {
    forAllSeeds([](Dice& dice) {
        const Sphere a{dice.vector(2), dice.between(0, 4)};
        const Sphere b{dice.oneIn(5) ? a.origin : dice.vector(2), dice.between(0, 4)};
        const double endToEnd = a.radius + distance(a.origin, b.origin) + b.radius;

        Sphere both = a;
        both.grow(b);

        EXPECT_NEAR(both.radius, std::max({a.radius, b.radius, endToEnd / 2}), 1e-9);
        EXPECT_LE(distance(both.origin, a.origin) + a.radius, both.radius + 1e-9);
        EXPECT_LE(distance(both.origin, b.origin) + b.radius, both.radius + 1e-9);
    });
}

TEST(OrientedBox, FittedToTheCornersOfATurnedBoxIsThatBox) {
    forAllSeeds([](Dice& dice) {
        const OrientedBox box{dice.vector(5), fromEulerDegrees(dice.vector(180)), {1, 2, 4}};
        const std::array<Vec3, 8> corners = worldCornersOf(box);

        const OrientedBox fitted = OrientedBox::fit(std::vector<glm::vec3>(corners.begin(), corners.end()));

        for (const Vec3& corner : corners) {
            EXPECT_THAT(worldCornersOf(fitted), testing::Contains(isNear(corner, 1e-4)));
        }
    });
}

TEST(OrientedBox, FittedToPointsInALineHasNoWidth) {
    const OrientedBox fitted = OrientedBox::fit(std::vector<glm::vec3>{{0, 0, 0}, {1, 2, 2}, {4, 8, 8}});

    EXPECT_THAT(fitted.origin, isNear(Vec3(2, 4, 4)));
    EXPECT_THAT((std::array{fitted.halfSize.x, fitted.halfSize.y, fitted.halfSize.z}),
                testing::UnorderedElementsAre(testing::DoubleNear(6, 1e-9), testing::Le(1e-9), testing::Le(1e-9)));
}

TEST(OrientedBox, TurnedMirroredAndEvenlyScaledKeepsItsCornersExactly) {
    forAllSeeds([](Dice& dice) {
        const OrientedBox box = randomPlank(dice);
        Transform transform = dice.transform();
        transform.scale = sign(transform.scale) * 1.5;

        const std::array<Vec3, 8> corners = worldCornersOf(box.transformed(transform.affine()));

        for (const Vec3& corner : worldCornersOf(box)) {
            EXPECT_THAT(corners, testing::Contains(isNear(transform.affine().point(corner))));
        }
    });
}

TEST(OrientedBox, ShearedHasEveryMappedCornerInsideIt) {
    forAllSeeds([](Dice& dice) {
        const OrientedBox box = randomPlank(dice);
        const Affine map = randomShear(dice);

        const OrientedBox sheared = box.transformed(map);

        for (const Vec3& corner : worldCornersOf(box)) {
            EXPECT_LT(heightOver(sheared, map.point(corner)), 1e-9);
        }
    });
}

TEST(OrientedBox, LiesOnTheSideOfAPlaneThatItsCornersLieOn) {
    forAllSeeds([](Dice& dice) {
        const OrientedBox box = randomPlank(dice);
        const Plane plane{dice.direction(), dice.between(-4, 4)};

        const auto cornersInside =
            std::ranges::count_if(worldCornersOf(box), [&](const Vec3& corner) { return plane.distance(corner) >= 0; });

        EXPECT_EQ(box.side(plane) == Side::Inside, cornersInside == 8);
        EXPECT_EQ(box.side(plane) == Side::Outside, cornersInside == 0);
    });
}

TEST(OrientedBox, ARayEntersItThroughTheFirstFaceThatItMeets) {
    forAllSeeds([](Dice& dice) {
        const OrientedBox box = randomPlank(dice);
        const Vec3 origin = dice.vector(3);
        const Ray ray{origin, box.origin + dice.vector(1) - origin};

        EXPECT_NEAR(box.intersect(ray).value_or(-1), entryByFaces(box, ray).value_or(-1), 1e-6);
    });
}

TEST(OrientedBox, TwoOverlapExactlyIfAnEdgeOfOneEntersTheOther) {
    forAllSeeds([](Dice& dice) {
        const OrientedBox a = randomPlank(dice);
        const OrientedBox b = randomPlank(dice);

        EXPECT_EQ(a.overlaps(b), anEdgeEnters(a, b) || anEdgeEnters(b, a));
    });
}

} // namespace

} // namespace diorama
