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

TEST(Shapes, AreClosedFaceOutwardsAndShareEqualVertices) {
    const Scene scene = sceneOf({R"("box":{"type":"box","size":[1,2,3]}, "twin":{"type":"box","size":[1,2,3]},
        "sphere":{"type":"sphere","radius":1,"segments":128,"rings":64}, "cylinder":{"type":"cylinder","radius":1,"height":2,"segments":128},
        "cone":{"type":"cone","radius":1,"height":3,"segments":128})"});
    for (const auto& [id, expected] :
         {std::pair("box", 6.0), {"sphere", 4 * pi / 3}, {"cylinder", 2 * pi}, {"cone", pi}}) {
        const MeshData& mesh = *objectIn<Geometry>(scene, id).data();
        double volume = 0;
        for (std::uint32_t i = 0; i < mesh.parts[0].primitiveCount(); ++i) {
            const glm::uvec3 corners = mesh.corners(mesh.parts[0], i);
            volume += dot(mesh.positions[corners.x], cross(mesh.positions[corners.y], mesh.positions[corners.z])) / 6;
        }
        EXPECT_NEAR(volume, expected, 0.01) << id;
    }
    EXPECT_EQ(objectIn<Geometry>(scene, "box").data(), objectIn<Geometry>(scene, "twin").data());
}

} // namespace

} // namespace diorama
