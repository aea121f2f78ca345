#include "editor/document/gesture.h"
#include "engine/geometry/shapes.h"
#include "engine/reflect/type_builder.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

/// Runs out of memory whenever it is greedy, unless memory is plentiful.
struct GreedyShape final : ShapeOf<GreedyShape> {
    bool greedy = false;
    static inline bool memoryIsPlentiful = false;

    static const Type& staticType() {
        static const Type described = TypeBuilder<GreedyShape>("greedy", "Greedy", &Geometry::baseType())
                                          .add("greedy", &GreedyShape::greedy, {.invalidates = Invalidation::Bound})
                                          .build();
        return described;
    }
    [[nodiscard]] std::int64_t vertexCount() const override { return 0; }
    [[nodiscard]] MeshArrays generate() const override {
        if (greedy && !memoryIsPlentiful) {
            throw std::bad_alloc();
        }
        return {};
    }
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

/// A shape was added, made greedy and made modest again, each with a new name. Then memory became short.
class OutOfMemoryInHistory : public Desk {
protected:
    OutOfMemoryInHistory() {
        GreedyShape::memoryIsPlentiful = true;
        std::unique_ptr<GreedyShape> shape = makeObject<GreedyShape>("New");
        shape->id = Id("shape");
        document.apply(Operation{"Add", commandOf(AddObject{std::move(shape), {}})});
        document.apply(Operation{"Set", becoming("Greedy", true)});
        document.apply(Operation{"Set", becoming("Modest", false)});
        GreedyShape::memoryIsPlentiful = false;
    }
    ~OutOfMemoryInHistory() override { GreedyShape::memoryIsPlentiful = false; }

    static Command becoming(const char* name, bool greedy) {
        Command command = commandOf(SetValue{Id("shape"), "greedy", greedy});
        command.emplace_back(SetValue{Id("shape"), "name", name});
        return command;
    }
};

TEST_F(OutOfMemoryInHistory, UndoSaysSoAndCanBeTriedAgain) {
    document.undo();
    EXPECT_EQ(message, "there is not enough memory for this edit");
    EXPECT_EQ(object("shape").name, "Modest");

    GreedyShape::memoryIsPlentiful = true;
    document.undo();
    EXPECT_EQ(object("shape").name, "Greedy");
}

TEST_F(OutOfMemoryInHistory, RedoingSeveralStepsStopsAtTheOneThatFails) {
    GreedyShape::memoryIsPlentiful = true;
    document.history().setIndex(0);
    GreedyShape::memoryIsPlentiful = false;

    document.history().setIndex(3);
    EXPECT_EQ(document.history().index(), 1);
    EXPECT_EQ(object("shape").name, "New");

    GreedyShape::memoryIsPlentiful = true;
    document.history().setIndex(3);
    EXPECT_EQ(object("shape").name, "Modest");
}

TEST_F(OutOfMemoryInHistory, ADragThatCannotBeRolledBackBecomesAStep) {
    GreedyShape::memoryIsPlentiful = true;
    document.undo();
    Gesture gesture(document, "Drag");
    gesture.update(becoming("Dragged", false));

    GreedyShape::memoryIsPlentiful = false;
    gesture.cancel();
    EXPECT_EQ(message, "there is not enough memory for this edit");
    EXPECT_EQ(document.history().undoText(), "Drag");
}

} // namespace

} // namespace diorama
