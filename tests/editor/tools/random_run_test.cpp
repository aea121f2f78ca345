#include "editor/operations/arrangement.h"
#include "editor/operations/copying.h"
#include "editor/operations/creation.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/selecting.h"
#include "editor/operations/state_edits.h"
#include "editor/operations/surface_edits.h"
#include "editor/tools/transform/transform_drag.h"
#include "editor/viewport/steering.h"
#include "engine/geometry/shapes.h"
#include "engine/geometry/standard_types.h"
#include "tests/support/desk.h"
#include "tests/support/dice.h"
#include "tests/support/invariants.h"

namespace diorama {

namespace {

class RandomRun : public Desk {
protected:
    const Spatial& anyObject() {
        std::vector<const Spatial*> all;
        walk(document.scene().root(), [&](const Spatial& spatial) { all.push_back(&spatial); });
        return *dice.pick(all);
    }

    Vec2 anyPixel() {
        const std::optional<Vec2> onObject = context.view().pixelOf(anyObject().world().translation());
        return onObject && pane.rect.contains(*onObject) && !dice.oneIn(4) ? *onObject + Vec2(dice.vector(40))
                                                                           : Vec2(400, 300) + Vec2(dice.vector(450));
    }

    void operate() {
        const int axis = dice.below(3);
        const std::vector<Id> ids = document.selection().ids();
        const Node* node = anyObject().asNode();
        const bool crowded = document.scene().spatialCount() > 40;
        const std::vector<std::function<Result<Operation>()>> operations{
            [&] {
                return addObject(document,
                                 newObject(*standardTypes().find(
                                     dice.pick(std::array{"box", "block", "cone", "node", "camera", "light"}))),
                                 dice.vector(4));
            },
            [&] { return crowded ? deleteSelection(document) : duplicateSelection(document); },
            [&] { return crowded ? deleteSelection(document) : radialArray(document, 3, dice.vector(2), axis, 360); },
            [&] { return deleteSelection(document); },
            [&] { return groupSelection(document, 0.5); },
            [&] { return ungroupSelection(document); },
            [&] { return reparentSelection(document, node ? *node : document.scene().root()); },
            [&] { return mirrorSelection(document, axis); },
            [&] { return alignSelection(document, axis, Edge::Low); },
            [&] { return distributeSelection(document, axis); },
            [&] { return dropToFloor(document); },
            [&] { return overrideState(document.scene(), ids, dice.below(stateKindCount)); },
            [&] { return revertState(ids, dice.below(stateKindCount)); },
            [&] { return assignSurface(document.scene(), geometriesBelow(document.selectedTops()), {Id("paint")}); },
            [&] { return Operation{"Lock", setOnAll(ids, "locked", dice.oneIn(6))}; }};
        document.apply(dice.pick(operations)());
    }

    void interrupt() {
        const std::vector<std::function<void()>> interruptions{
            [&] { type(dice.pick(std::array{"x", "y2", "z-0.5", "0"})); },
            [&] { press(Qt::Key_Escape); },
            [&] { controller.cancel(); },
            [&] { document.undo(); },
            [&] { document.redo(); },
            [&] { operate(); },
            [&] { select({}); }};
        dice.pick(interruptions)();
    }

    /// Half the time it is the tool of that transform. Otherwise it is any, with any of its choices.
    void takeAnyTool(TransformKind kind) {
        const std::map<TransformKind, QString> names{
            {TransformKind::Move, "move"}, {TransformKind::Rotate, "rotate"}, {TransformKind::Scale, "scale"}};
        take(names.at(kind));
        if (dice.oneIn(2) || document.scene().spatialCount() > 40) {
            return;
        }

        toolbox.take(*dice.pick(toolbox.tools()));
        for (const ToolOption& option : toolbox.current().options(settings)) {
            if (option.kind == ToolOption::Kind::Choice || option.kind == ToolOption::Kind::Switch) {
                option.set(dice.below(static_cast<int>(option.max) + 1));
            }
        }
    }

    void gesture() {
        const TransformKind kind =
            dice.pick(std::array{TransformKind::Move, TransformKind::Rotate, TransformKind::Scale});
        takeAnyTool(kind);
        settings.pivot = static_cast<PivotMode>(dice.below(3));
        settings.snapTarget = static_cast<SnapTarget>(dice.below(3));
        settings.localSpace = dice.oneIn(2);
        const bool copies = dice.oneIn(8) && document.scene().spatialCount() < 40;
        const std::optional<Affine> frame = gizmoFrame(document, settings, kind);
        const Handle handle{static_cast<HandleKind>(dice.below(3)), dice.below(3)};
        const Vec2 elsewhere = anyPixel();
        const Vec2 from =
            frame ? Gizmo(kind, *frame, context.view(), 1).positionOf(handle).value_or(elsewhere) : elsewhere;
        if (dice.oneIn(5)) {
            controller.begin(transformWithPointer(kind));
            controller.move({from});
        } else {
            beginDrag(from, dice.oneIn(4) ? from : anyPixel(), copies ? Qt::ShiftModifier : Qt::NoModifier,
                      dice.oneIn(10) ? Qt::MiddleButton : Qt::LeftButton);
        }
        if (dice.oneIn(3)) {
            interrupt();
        }
        controller.move({anyPixel()});
        endDrag();
        press(Qt::Key_Return);
    }

    Dice dice{4};
};

TEST_F(RandomRun, TenThousandGesturesBreakNothingAndUndoToTheSameBytes) {
    load(
        {R"("g":{"type":"node","scale":[1,-2,1]},"a":{"type":"geometry","mesh":"m","parent":"g"},"b":{"type":"box","translation":[2,0,0]})",
         R"("paint":{"type":"surface"},"m":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,0]})"});
    const std::string original = bytes();
    for (int step = 0; step < 10'000 && !HasFailure(); ++step) {
        if (document.scene().spatialCount() < 6) {
            document.apply(addObject(document, newObject(BoxShape::staticType()), dice.vector(3)));
        }
        if (const Spatial& chosen = anyObject(); chosen.locked) {
            document.apply(Operation{"Unlock", commandOf(SetValue{chosen.id, "locked", false})});
        } else if (document.selection().isEmpty()) {
            document.select({chosen.id}, SelectMode::Replace);
        }
        gesture();
        const std::vector<std::function<void()>> others{[&] { operate(); },
                                                        [&] { operate(); },
                                                        [&] { document.undo(); },
                                                        [&] { document.redo(); },
                                                        [&] { press(Qt::Key_Left); },
                                                        [&] { document.select({anyObject().id}, SelectMode::Add); },
                                                        [&] {
                                                            pane.show(static_cast<ViewDirection>(dice.below(7)));
                                                            frameSelection(context);
                                                        }};
        dice.pick(others)();
        ASSERT_FALSE(controller.isDragging());
        ASSERT_TRUE(std::ranges::all_of(document.selection().ids(), [&](Id id) { return document.scene().find(id); }));
        if (step % 10 == 0) {
            expectConsistent(document.scene());
        }
    }
    EXPECT_GT(document.history().count(), 2000);
    const std::string last = bytes();
    const int steps = document.history().index();
    document.history().setIndex(0);
    EXPECT_EQ(bytes(), original);
    document.history().setIndex(steps);
    EXPECT_EQ(bytes(), last);
}

} // namespace

} // namespace diorama
