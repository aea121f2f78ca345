#include "engine/scene/materials/texture_layer.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(TextureLayer, AQuarterTurnTakesUTowardsMinusVAsInGltf) {
    TextureLayer layer;
    layer.rotation = 90;

    EXPECT_THAT(layer.uvTransform() * Vec3(1, 0, 1), isNear(Vec2(0, -1)));
    EXPECT_THAT(layer.uvTransform() * Vec3(0, 1, 1), isNear(Vec2(1, 0)));
}

TEST(TextureLayer, CoordinatesAreScaledThenTurnedAboutTheOriginThenOffset) {
    forAllSeeds([](Dice& dice) {
        TextureLayer layer;
        layer.scale = Vec2(dice.vector(4));
        layer.rotation = dice.between(-720, 720);
        layer.offset = Vec2(dice.vector(2));
        const Vec2 uv(dice.vector(3));

        const Vec3 turned = angleAxis(glm::radians(-layer.rotation), Vec3(0, 0, 1)) * Vec3(uv * layer.scale, 0);
        EXPECT_THAT(layer.uvTransform() * Vec3(uv, 1), isNear(Vec2(turned) + layer.offset));
    });
}

} // namespace

} // namespace diorama
