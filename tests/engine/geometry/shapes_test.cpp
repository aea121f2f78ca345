#include "engine/geometry/shapes.h"
#include "engine/mesh/primitives.h"
#include "engine/reflect/type_builder.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// Has parameters of kinds that no standard shape has.
struct FenceShape final : ShapeOf<FenceShape> {
    bool closed = false;
    std::vector<double> posts;
    std::string front;
    std::string back;

    static const Type& staticType() {
        static const Type described = TypeBuilder<FenceShape>("fence", "Fence", &Geometry::baseType())
                                          .add("closed", &FenceShape::closed, {})
                                          .add("posts", &FenceShape::posts, {})
                                          .add("front", &FenceShape::front, {})
                                          .add("back", &FenceShape::back, {})
                                          .build();
        return described;
    }
    [[nodiscard]] std::int64_t vertexCount() const override { return 24; }
    [[nodiscard]] MeshArrays generate() const override { return makeBox(Vec3(1)); }
};

MeshHandle meshOfFence(const Record& values) {
    FenceShape fence;
    writeValues(fence, fence.type(), values);
    fence.refresh();
    return fence.restData();
}

TEST(Shapes, ShareAMeshOnlyIfEveryParameterIsEqual) {
    EXPECT_EQ(meshOfFence({{"closed", true}}), meshOfFence({{"closed", true}}));

    EXPECT_NE(meshOfFence({{"closed", true}}), meshOfFence({}));
    EXPECT_NE(meshOfFence({{"posts", List{1, 2}}}), meshOfFence({{"posts", List{1, 3}}}));
    EXPECT_NE(meshOfFence({{"front", "oak"}}), meshOfFence({{"back", "oak"}}));
}

TEST(Shapes, KnowHowManyVerticesTheyWillMake) {
    const Scene scene = sceneOf({R"("a":{"type":"box"},"b":{"type":"plane","segments":7},"c":{"type":"panel"},
        "d":{"type":"sphere"},"e":{"type":"cylinder"},"f":{"type":"cone","topRadius":0.1},"g":{"type":"particles"},
        "h":{"type":"text","text":"Two\nlines"},"i":{"type":"emitter","style":"streaks"})"});

    for (const Spatial* spatial : scene.root().children()) {
        const auto& shape = dynamic_cast<const Shape&>(*spatial);
        EXPECT_EQ(shape.vertexCount(), std::ssize(shape.restData()->positions)) << shape.typeName();
    }
}

} // namespace

} // namespace diorama
