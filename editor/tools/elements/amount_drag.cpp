#include "editor/tools/elements/amount_drag.h"

#include "editor/document/number_text.h"
#include "editor/operations/elements/edge_edits.h"
#include "editor/operations/elements/element_edit.h"
#include "editor/operations/elements/face_edits.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/tools/typed_amount.h"

namespace diorama {

namespace {

constexpr int maxBevelSegments = 16;
/// Bevels and insets are finer than what the grid lays out, so they snap to this share of its step.
constexpr double detailStepShare = 0.25;

Result<Operation> operationOf(ElementCommand command, const Document& document, double amount, int segments) {
    switch (command) {
    case ElementCommand::Extrude:
        return extrudeFaces(document, selectedElements(document, {ElementKind::Face}), amount);
    case ElementCommand::Inset:
        return insetFaces(document, amount);
    case ElementCommand::Bevel:
        return bevelElements(document, amount, segments);
    case ElementCommand::BevelUpright:
        return bevelUprightEdges(document, amount, segments);
    case ElementCommand::SplitEdge:
        return splitEdges(document, amount);
    case ElementCommand::AddVertex:
        break;
    }
    return addVertices(document, amount);
}

bool isBevel(ElementCommand command) {
    return command == ElementCommand::Bevel || command == ElementCommand::BevelUpright;
}

bool isDetail(ElementCommand command) {
    return isBevel(command) || command == ElementCommand::Inset;
}

/// A frame at the selection, whose X is the way that the pointer goes to make the amount larger.
Affine leverOf(const ToolContext& context, ElementCommand command) {
    const std::vector<PlacedElement> elements = placeElements(context.scene(), context.document.selection().elements());
    Vec3 origin = extentOf(context.document.selectedTops()).centre();
    Vec3 direction = context.view().right();
    if (!elements.empty() && !isDetail(command)) {
        const std::vector<Vec3> corners = elements.back().worldCorners();
        origin = elements.back().worldCentre();
        direction = elements.back().worldDirection();

        // A room's wall lists its foot backwards.
        if (command == ElementCommand::SplitEdge && corners.size() >= 2) {
            direction = normalize(corners[1] - corners[0]) * (corners.size() == 2 ? 1.0 : -1.0);
        }
    }
    return {Mat3(direction, perpendicular(direction), cross(direction, perpendicular(direction))), origin};
}

class AmountDrag final : public EditDrag {
public:
    AmountDrag(const ToolContext& context, const Pointer& start, ElementCommand command, double amount)
        : EditDrag(context, start), m_command(command), m_startAmount(amount), m_start(start.position),
          m_lever(leverOf(context, command)),
          m_geometry(context.view(), context.pane.pixelScale, m_lever, start.position) {}

    bool key(const Key& key) override {
        if (key.pressed && isBevel(m_command) && (key.code == Qt::Key_Up || key.code == Qt::Key_Down)) {
            m_segments = std::clamp(m_segments + (key.code == Qt::Key_Up ? 1 : -1), 1, maxBevelSegments);
        } else if (!m_typed.key(key)) {
            return EditDrag::key(key);
        }
        update();
        return true;
    }

    /// A typed amount that will not do can be corrected. Finishing would apply some other amount.
    bool confirm() override { return isRefused() && m_typed.value(); }

    void finish() override {
        if (commit()) {
            context().document.setRepeatable(m_edit);
        }
    }

    [[nodiscard]] QString hint() const override {
        QStringList parts{isDetail(m_command) ? QObject::tr("Move right or left, or type a width")
                                              : QObject::tr("Move the pointer, or type a length")};
        if (isBevel(m_command)) {
            parts << QObject::tr("Up and Down: segments");
        }
        parts << QObject::tr("Click or Enter: finish") << QObject::tr("Esc: cancel");
        return joinedHints(parts);
    }

private:
    [[nodiscard]] double draggedAmount() const {
        if (!isDetail(m_command)) {
            const Vec3 offset = m_geometry.offset({HandleKind::Axis, 0}, pointer().position).value_or(Vec3(0));
            return onGrid(m_startAmount + dot(offset, m_lever.linear()[0]));
        }

        const double pixelSize = std::abs(context().view().pixelSizeAt(m_lever.translation()));
        const double width = m_startAmount + (pointer().position.x - m_start.x) * pixelSize;
        const double step = snaps() ? m_startAmount : 2 * minThickness;
        return std::max(snapped(width, step), step);
    }

    void update() override {
        const double amount = m_typed.value().value_or(draggedAmount());
        QString readout = formatNumber(amount) + " m";
        if (isBevel(m_command)) {
            readout += "   " + QObject::tr("Segments: %1").arg(m_segments);
        }

        m_edit = [command = m_command, amount, segments = m_segments](const Document& document) {
            return operationOf(command, document, amount, segments);
        };
        replace(List{amount, m_segments}, {}, m_edit);
        setReadout(m_typed.before(readout));
    }

    ElementCommand m_command;
    double m_startAmount;
    Vec2 m_start;
    Affine m_lever;
    DragGeometry m_geometry;
    int m_segments = 1;
    TypedAmount m_typed;
    RepeatableOperation m_edit;
};

} // namespace

DragFactory editElementsWithPointer(ElementCommand command) {
    return [command](const ToolContext& context, const Pointer& start) -> std::unique_ptr<Drag> {
        context.document.cancelGesture();
        double amount = context.settings.gridStep * (isDetail(command) ? detailStepShare : 1);
        if (command == ElementCommand::SplitEdge) {
            amount = 0;
        }

        // If a small amount fails too, the fault lies with the selection.
        constexpr double smallAmount = 0.005;
        if (!operationOf(command, context.document, amount, 1)) {
            amount = std::min(amount, smallAmount);
            if (const Result<Operation> small = operationOf(command, context.document, amount, 1); !small) {
                context.messages.refuse(small.error());
                return nullptr;
            }
        }

        auto drag = std::make_unique<AmountDrag>(context, start, command, amount);
        drag->move(start);
        return drag;
    };
}

} // namespace diorama
