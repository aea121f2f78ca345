#include "engine/geometry/shapes.h"
#include "engine/reflect/type_builder.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

/// Runs out of memory whenever it is greedy.
struct GreedyShape final : ShapeOf<GreedyShape> {
    bool greedy = false;

    static const Type& staticType() {
        static const Type described = TypeBuilder<GreedyShape>("greedy", "Greedy", &Geometry::baseType())
                                          .add("greedy", &GreedyShape::greedy, {.invalidates = Invalidation::Bound})
                                          .build();
        return described;
    }
    [[nodiscard]] std::int64_t vertexCount() const override { return 0; }
    [[nodiscard]] MeshArrays generate() const override { return greedy ? throw std::bad_alloc() : MeshArrays(); }
};

using OutOfMemory = Desk;

TEST_F(OutOfMemory, AnEditIsRolledBackWithAMessage) {
    std::unique_ptr<GreedyShape> shape = makeObject<GreedyShape>();
    const Id id = shape->id;
    ASSERT_TRUE(document.apply(Operation{"Add", commandOf(AddObject{std::move(shape), {}})}));
    const std::string before = bytes();

    Command command = commandOf(SetValue{id, "name", "Renamed"});
    command.emplace_back(SetValue{id, "greedy", true});

    EXPECT_FALSE(document.apply(Operation{"Set", std::move(command)}));
    EXPECT_EQ(message, "there is not enough memory for this edit");
    EXPECT_EQ(bytes(), before);
}

} // namespace

} // namespace diorama
