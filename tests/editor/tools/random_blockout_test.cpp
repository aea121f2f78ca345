#include "editor/operations/arrangement.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/copying.h"
#include "editor/operations/elements/edge_edits.h"
#include "editor/operations/elements/element_transforms.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/rooms/baking.h"
#include "editor/operations/rooms/cutters.h"
#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/rooms/stairs.h"
#include "editor/tools/elements/amount_drag.h"
#include "editor/tools/rooms/room_handles.h"
#include "engine/math/rotation.h"
#include "tests/support/dice.h"
#include "tests/support/invariants.h"
#include "tests/support/room_desk.h"

namespace diorama {

namespace {

/// Blocks out at random, with every blockout tool, from above and in perspective, on a work plane that may be turned.
class RandomBlockingOut : public RoomDesk {
protected:
    const Spatial& anyObject() {
        std::vector<const Spatial*> all;
        walk(document.scene().root(), [&](const Spatial& spatial) { all.push_back(&spatial); });
        return *dice.pick(all);
    }

    /// Most are on a wall, a corner or a handle of something, since that is where tools have work to do.
    Vec2 anyPixel() {
        const Spatial& object = dice.oneIn(2) && document.active() ? *document.active() : anyObject();
        const std::vector<ElementShape> elements = elementsOf(object, static_cast<ElementKind>(dice.below(3)));

        Vec3 point = dice.vector(8) * Vec3(1, 0, 1);
        if (!elements.empty() && !dice.oneIn(4)) {
            point = object.world().point(dice.pick(elements).centre());
        } else if (object.id && dice.oneIn(2)) {
            point = object.world().translation();
        }
        return clamp(Vec2(context.view().project(point)), Vec2(0), Vec2(800, 600));
    }

    void takeAnyTool() {
        take(dice.pick(std::array{"room", "room", "opening", "opening", "draw", "face", "vertex", "clip", "move",
                                  "select", "paint", "vertexColor"}));
        for (const ToolOption& option : toolbox.current().options(settings)) {
            if (option.kind == ToolOption::Kind::Choice || option.kind == ToolOption::Kind::Switch) {
                option.set(dice.oneIn(2) ? 0 : dice.below(static_cast<std::size_t>(option.max) + 1));
            } else if (option.kind == ToolOption::Kind::Count) {
                option.set(std::clamp(8.0, option.min, option.max));
            }
        }
    }

    void pressAnyKey() {
        if (dice.oneIn(2)) {
            type(dice.pick(std::array{"2", "0", "1.5x3", "-1", "s", "x"}));
        } else {
            press(dice.pick(std::array{Qt::Key_Space, Qt::Key_Backspace, Qt::Key_Escape, Qt::Key_Return, Qt::Key_Up}));
        }
    }

    void gesture() {
        takeAnyTool();
        const Qt::KeyboardModifiers modifiers =
            dice.oneIn(5) ? dice.pick(std::array{Qt::ShiftModifier, Qt::ControlModifier}) : Qt::NoModifier;

        if (dice.oneIn(3)) {
            for (int clicks = 1 + dice.below(4); clicks > 0; --clicks) {
                clickAt(anyPixel(), modifiers);
            }
        } else {
            const Vec2 from = anyPixel();
            beginDrag(from, from + Vec2(dice.vector(150)), modifiers);
        }

        if (dice.oneIn(4)) {
            pressAnyKey();
        } else if (dice.oneIn(12)) {
            document.undo();
        }
        endDrag();
        press(Qt::Key_Return);
        controller.cancel();
    }

    void editElements() {
        using enum ElementCommand;
        controller.begin(
            editElementsWithPointer(dice.pick(std::array{Extrude, Inset, Bevel, BevelUpright, SplitEdge, AddVertex})));
        controller.move({anyPixel()});
        press(Qt::Key_Return);
        controller.cancel();
    }

    void command() {
        const std::vector<std::function<void()>> commands{
            [&] { document.apply(addRoofs(document)); },
            [&] { document.apply(fitSelectedStairs(document)); },
            [&] { document.apply(dice.oneIn(3) ? convertToBrushes(document) : mergeVertices(document)); },
            [&] { document.apply(deleteElements(document)); },
            [&] { document.apply(duplicateSelection(document)); },
            [&] { document.apply(turnSelection(document, 1, dice.pick(std::array{45.0, 90.0, 17.0}))); },
            [&] { document.apply(mirrorSelection(document, 0)); },
            [&] { document.apply(dice.oneIn(2) ? groupSelection(document, 0.5) : ungroupSelection(document)); },
            [&] { document.apply(dice.oneIn(2) ? subtractSelection(document) : hollowSelection(document, 0.25)); },
            [&] { editElements(); },
            [&] { editElements(); },
            [&] { document.select({anyObject().id}); },
            [&] { document.undo(); },
            [&] { document.redo(); },
            [&] {
                document.setWorkPlane(
                    {rotationMatrix(rotationAbout({0, 1, 0}, dice.pick(std::array{0.0, 0.0, 30.0}))), Vec3(0)});
            },
            [&] {
                pane.show(dice.pick(std::array{ViewDirection::Top, ViewDirection::Top, ViewDirection::Perspective,
                                               ViewDirection::Front}));
            }};
        dice.pick(commands)();
    }

    void clearIfCrowded() {
        if (document.scene().spatialCount() > 25) {
            document.select(idsOf(document.scene().root().children()));
            document.apply(deleteSelection(document));
        }
    }

    Dice dice{17};
};

TEST_F(RandomBlockingOut, LeavesEverySolidWholeAndUndoesToTheSameBytes) {
    const std::string original = bytes();
    std::set<std::string> typesMade;
    for (int step = 0; step < 1500 && !HasFailure(); ++step) {
        SCOPED_TRACE(step);
        gesture();
        command();

        walk(document.scene().root(), [&](const Spatial& spatial) {
            typesMade.emplace(spatial.typeName());
            const auto* solid = dynamic_cast<const Solid*>(spatial.drawn());
            if (solid && spatial.typeName() != "roof") {
                EXPECT_TRUE(solid->check()) << spatial.description() << ": " << solid->check().error().message;
            }
        });
        if (step % 20 == 0) {
            expectConsistent(document.scene());
        }
        clearIfCrowded();
    }
    EXPECT_THAT(typesMade, testing::IsSupersetOf({"room", "roof", "extrusion", "block", "brush"}));

    const std::string last = bytes();
    const int steps = document.history().index();
    document.history().setIndex(0);
    EXPECT_EQ(bytes(), original);
    document.history().setIndex(steps);
    EXPECT_EQ(bytes(), last);
}

} // namespace

} // namespace diorama
