#include "editor/operations/brush_edits.h"
#include "editor/tools/blockout/sheet_drag.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/toolbox.h"
#include "editor/viewport/picking.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// What a BoxDrag has drawn.
struct DrawnBox {
    Box box;
    /// The level world axis that the drag went along.
    Vec3 heading{0, 0, -1};
    /// Whether it stands on something, and not on the ground or in a flat view.
    bool isOnSurface = false;
};

/// A tool that drags out a box, and makes something of it.
class BoxTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) final;

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const final {
        if (hover) {
            overlay.screenDisc(overlay.view().project(placeAt(context, hover->position)), 4, colors::lit);
        }
    }

    [[nodiscard]] virtual RepeatableOperation operationFor(const ToolSettings& settings,
                                                           const DrawnBox& drawn) const = 0;
    /// Whether a box takes its depth from what it is drawn on or beside, instead of always having `height`.
    [[nodiscard]] virtual bool adaptsDepth() const = 0;

    double height = 1;
};

/// Drags out a rectangle, and then with Shift, its height.
class BoxDrag final : public SheetDrag {
public:
    BoxDrag(const ToolContext& context, const Pointer& start, BoxTool& tool, const Sheet& sheet, double depth,
            bool isOnSurface)
        : SheetDrag(context, start, sheet), m_tool(tool), m_depth(depth), m_isOnSurface(isOnSurface),
          m_last(start.position) {}

    void finish() override {
        if (m_raising) {
            m_tool.height = std::abs(m_depth);
            context().toolbox.noteOptionsChanged();
        }
        commit();
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Hold Shift: set the height   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    /// The second half of the drag, from when Shift went down.
    struct Raising {
        DragGeometry geometry;
        double startDepth = 0;
    };

    void update() override {
        if (pointer().shift() && spansArea() && !m_raising) {
            const Vec3 top = sheet().axes * (end() + Vec3(0, 0, m_depth));
            m_raising = {DragGeometry(context().view(), context().pane.pixelScale, {sheet().axes, top}, m_last),
                         m_depth};
        }
        m_last = pointer().position;

        if (m_raising) {
            const Vec3 offset = m_raising->geometry.offset({HandleKind::Axis, 2}, pointer().position).value_or(Vec3(0));
            if (const double depth = onGrid(m_raising->startDepth + dot(offset, sheet().axes[2])); depth != 0) {
                m_depth = depth;
            }
        } else {
            followPointer();
        }

        DrawnBox drawn{.isOnSurface = m_isOnSurface};
        drawn.box.grow(sheet().axes * sheet().start);
        drawn.box.grow(sheet().axes * (end() + Vec3(0, 0, m_depth)));
        drawn.heading = nearestAxis(sheet().axes * (end() - sheet().start) * Vec3(1, 0, 1) + Vec3(0, 0, -1e-9));
        replace(List{toValue(drawn.box.min), toValue(drawn.box.max)}, sizeInWords(drawn.box.size()),
                spansArea() ? m_tool.operationFor(context().settings, drawn) : RepeatableOperation());
    }

    BoxTool& m_tool;
    double m_depth;
    bool m_isOnSurface;
    Vec2 m_last;
    std::optional<Raising> m_raising;
};

std::unique_ptr<Drag> BoxTool::drag(const ToolContext& context, const Pointer& start) {
    // A flat view says nothing about depth. A block takes it from the selection, as a way to draw one beside another.
    if (context.pane.isAxisView(context.scene())) {
        const View view = context.view();
        const int axis = dominantAxis(view.forward());
        const Box beside = adaptsDepth() ? extentOf(context.document.selectedTops()) : Box();
        const bool follows = !beside.isEmpty() && beside.size()[axis] >= 0.01;

        Vec3 point = view.rayThrough(start.position).origin;
        point[axis] = follows ? beside.min[axis] : 0;
        const double depth = follows ? tidy(beside.size()[axis]) : height;
        return std::make_unique<BoxDrag>(context, start, *this, Sheet::facing(unitAxis(axis), point), depth, false);
    }

    const std::optional<Hit> hit = surfaceAt(context, start.position);
    const Vec3 point = pointAt(context, start.position);
    const Vec3 normal = hit ? nearestAxis(hit->normal) : Vec3(0, 1, 0);
    const Vec3 base = snapped(dot(point, normal), 1e-4) * normal + point * (1.0 - abs(normal));
    const double depth = normal.y <= 0 && adaptsDepth() ? context.settings.gridStep : height;
    return std::make_unique<BoxDrag>(context, start, *this, Sheet::facing(normal, base), depth, hit.has_value());
}

class DrawTool final : public BoxTool {
public:
    DrawTool() : BoxTool({"tool.draw", QObject::tr("&Draw Tool"), "D", "draw", ToolGroup::Blockout, 10}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        QList<ToolOption::Entry> forms;
        for (const Choice& choice : Block::staticType().find("form")->choices) {
            forms.append({toQString(choice.key), translated(choice.label)});
        }
        return {choiceOption("form", QObject::tr("Form"), QObject::tr("What the Draw tool draws"), m_form, forms)
                    .inMenu(QObject::tr("&Form to Draw")),
                lengthOption("drawHeight", QObject::tr("Height"), QObject::tr("The height of the next block"), height)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Left: drag out a block, then Shift for its height");
    }

    [[nodiscard]] RepeatableOperation operationFor(const ToolSettings& /*settings*/,
                                                   const DrawnBox& drawn) const override {
        return [drawn, form = m_form](const Document& document) {
            return drawBlock(document, form, drawn.box, drawn.heading, document.currentSurface());
        };
    }

    [[nodiscard]] bool adaptsDepth() const override { return true; }

private:
    BlockForm m_form = BlockForm::Box;
};

class RoomTool final : public BoxTool {
public:
    RoomTool() : BoxTool({"tool.room", QObject::tr("&Room Tool"), "Shift+O", "room", ToolGroup::Blockout, 20}) {
        height = 3;
    }

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& shared) override {
        return {lengthOption("roomHeight", QObject::tr("Height"), QObject::tr("From the floor to the ceiling"), height),
                lengthOption("wall", QObject::tr("Wall"), QObject::tr("The thickness of the walls"), shared.wall)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Left: drag out a room, then Shift for its height");
    }

    [[nodiscard]] RepeatableOperation operationFor(const ToolSettings& settings, const DrawnBox& drawn) const override {
        // The height is that of the inside. On the ground, the top of the floor is where it was drawn.
        const double wall = settings.wall;
        Box box = drawn.box;
        if (drawn.isOnSurface) {
            box.max.y += 2 * wall;
        } else {
            box.min.y -= wall;
            box.max.y += wall;
        }
        return
            [box, wall](const Document& document) { return drawRoom(document, box, wall, document.currentSurface()); };
    }

    [[nodiscard]] bool adaptsDepth() const override { return false; }
};

[[maybe_unused]] const bool boxToolsRegistered = registerTool<DrawTool>() && registerTool<RoomTool>();

} // namespace

} // namespace diorama
