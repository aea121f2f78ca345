#include "engine/math/frustum.h"
#include "engine/math/plane_set.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// An off-centre view with or without perspective, in a viewport that does not start at the picture's corner.
View offCentreView(Dice& dice) {
    const Vec3 centre = dice.vector(0.5);
    const Vec2 half{dice.between(0.2, 1), dice.between(0.2, 1)};
    const Frustum frustum{
        dice.oneIn(2), centre.x - half.x, centre.x + half.x, centre.y - half.y, centre.y + half.y, 1, 10};
    return {dice.transform().affine().rigid(), frustum, {40, 10, 300, 200}};
}

TEST(View, ProjectsWhatItsRaysHit) {
    forAllSeeds([](Dice& dice) {
        const View view{
            dice.transform().affine().rigid(), {dice.oneIn(2), -0.3, 0.9, -0.2, 0.5, 1, 100}, {40, 10, 300, 200}};
        const int x = 40 + dice.below(300);
        const int y = 10 + dice.below(200);
        const Vec3 point = view.pickRay(x, y).value().at(dice.between(1, 50));
        EXPECT_THAT(Vec2(view.project(point)), isNear(Vec2(x + 0.5, y + 0.5), 1e-6));
        EXPECT_THAT(Vec2(view.part({x, y, 7, 5}).project(point)), isNear(Vec2(x + 0.5, y + 0.5), 1e-6));
        EXPECT_FALSE(view.pickRay(39, y));
    });
}

TEST(View, AFieldOfViewOf90DegreesPutsTheTopEdgeAt45) {
    const View view{{}, Frustum::perspective(90, 2, 0.5, 100), {0, 0, 400, 200}};

    EXPECT_THAT(Vec2(view.project({0, 7, -7})), isNear(Vec2(200, 0)));
    EXPECT_THAT(Vec2(view.project({-14, -7, -7})), isNear(Vec2(0, 200)));
}

TEST(View, WithoutPerspectiveDistanceChangesOnlyTheDepth) {
    const View view{{}, Frustum::parallel(10, 2, 1, 101), {0, 0, 400, 200}};

    EXPECT_THAT(view.project({5, 2.5, -1}), isNear(Vec3(300, 50, -1)));
    EXPECT_THAT(view.project({5, 2.5, -51}), isNear(Vec3(300, 50, 0)));
    EXPECT_THAT(view.project({5, 2.5, -101}), isNear(Vec3(300, 50, 1)));
}

TEST(View, ItsPlanesHoldExactlyWhatOpenGlWouldNotClip) {
    forAllSeeds([](Dice& dice) {
        const View view = offCentreView(dice);
        const PlaneSet planes(view.planes());

        for (int i = 0; i < 40; ++i) {
            const Vec3 inCamera(Vec2(dice.vector(2)), dice.between(-12, 2));
            const Vec4 clip = view.frustum.projection() * Vec4(inCamera, 1);

            EXPECT_EQ(planes.contains(view.frame.point(inCamera)), maxComponent(abs(Vec3(clip))) <= clip.w);
        }
    });
}

TEST(View, ARayStartsOnTheNearPlaneWithAUnitDirection) {
    forAllSeeds([](Dice& dice) {
        const View view = offCentreView(dice);

        const Ray ray = view.rayThrough(Vec2(dice.vector(500)));

        EXPECT_NEAR(view.depthOf(ray.origin), view.frustum.near, 1e-9);
        EXPECT_THAT(ray.direction, isNear(view.directionTo(ray.at(3))));
    });
}

TEST(View, OnlyThePixelsOfTheViewportHaveAPickRay) {
    const View view{{}, {}, {40, 10, 300, 200}};

    EXPECT_TRUE(view.pickRay(40, 10));
    EXPECT_TRUE(view.pickRay(339, 209));
    EXPECT_FALSE(view.pickRay(340, 209));
    EXPECT_FALSE(view.pickRay(339, 210));
    EXPECT_FALSE(view.pickRay(40, 9));
}

TEST(View, EachVisiblePointIsInsideTheOneTileThatShowsIt) {
    forAllSeeds([](Dice& dice) {
        const View view = offCentreView(dice);
        const Vec2 pixel{dice.between(40, 340), dice.between(10, 210)};
        const Vec3 point = view.rayThrough(pixel).at(dice.between(0.1, 8));

        for (const int x : {40, 140, 240}) {
            for (const int y : {10, 110}) {
                const PixelRect tile{x, y, 100, 100};
                EXPECT_EQ(PlaneSet(view.part(tile).planes()).contains(point), tile.contains(pixel));
            }
        }
    });
}

TEST(View, AStepOfOnePixelsSizeMovesAPointByOnePixel) {
    forAllSeeds([](Dice& dice) {
        const View view = offCentreView(dice);
        const Vec3 point = view.rayThrough({100, 50}).at(dice.between(0.1, 8));

        const Vec3 above = point + view.up() * view.pixelSizeAt(point);

        EXPECT_THAT(view.pixelOf(above).value(), isNear(Vec2(100, 49), 1e-6));
    });
}

TEST(View, APointBehindTheNearPlaneHasNoPixel) {
    const View view{{}, Frustum::perspective(60, 1, 0.5, 100), {0, 0, 100, 100}};

    EXPECT_TRUE(view.pixelOf({0, 0, -0.5}));
    EXPECT_FALSE(view.pixelOf({0, 0, -0.49}));
    EXPECT_FALSE(view.pixelOf({0, 0, 5}));
}

TEST(PixelRect, NeighboursStillTouchAtAnyScale) {
    forAllSeeds([](Dice& dice) {
        const PixelRect left{dice.below(100), 0, 1 + dice.below(100), 10};
        const PixelRect right{left.right(), 0, 50, 10};
        const double factor = dice.between(0.5, 3);

        EXPECT_EQ(left.scaled(factor).right(), right.scaled(factor).x);
    });
}

} // namespace

} // namespace diorama
