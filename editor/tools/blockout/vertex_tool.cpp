#include "editor/document/number_text.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/placement.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/element_picking.h"
#include "engine/reflect/codec.h"

#include <map>

namespace diorama {

namespace {

constexpr std::array verticesAndEdges{ElementKind::Vertex, ElementKind::Edge};

/// Moves vertices and edges, on the ground's plane or in that of a flat view.
class VertexDrag final : public EditDrag {
public:
    /// The first of `elements` is the one that was grabbed.
    VertexDrag(const ToolContext& context, const Pointer& start, std::span<const PlacedElement> elements)
        : EditDrag(context, start), m_grabbed(elements.front().worldCorners().front()),
          m_isEdge(elements.front().shape.name.kind == ElementKind::Edge),
          m_geometry(context.view(), context.pane.pixelScale, Affine::translating(elements.front().worldCentre()),
                     start.position) {
        for (const PlacedElement& element : elements) {
            std::ranges::copy(element.shape.corners, std::back_inserter(m_vertices[element.object->id]));
        }
    }

    bool key(const Key& key) override {
        if (!key.pressed || key.code < Qt::Key_X || key.code > Qt::Key_Z) {
            return EditDrag::key(key);
        }

        const int axis = key.code - Qt::Key_X;
        m_axis = m_axis == axis ? std::nullopt : std::optional(axis);
        update();
        return true;
    }

    [[nodiscard]] QString hint() const override {
        return QObject::tr(
            "Shift: up and down   ·   X Y Z: along an axis   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    void update() override {
        Handle handle = context().view().frustum.orthographic ? Handle() : Handle{HandleKind::Plane, 1};
        if (m_axis || pointer().shift()) {
            handle = {HandleKind::Axis, m_axis.value_or(1)};
        }

        // The grabbed corner lands on the grid, along each axis that it moves on.
        const Vec3 dragged = m_geometry.offset(handle, pointer().position).value_or(Vec3(0));
        Vec3 offset(0);
        for (int axis = 0; axis < 3; ++axis) {
            if (std::abs(dragged[axis]) >= 1e-9) {
                offset[axis] = tidy(onGrid(m_grabbed[axis] + dragged[axis]) - m_grabbed[axis]);
            }
        }

        RepeatableOperation edit;
        if (offset != Vec3(0)) {
            edit = [this, offset](const Document& document) { return reshape(document, offset); };
        }
        replace(
            toValue(offset),
            QString("X %1   Y %2   Z %3 m").arg(formatNumber(offset.x), formatNumber(offset.y), formatNumber(offset.z)),
            edit);
    }

    [[nodiscard]] Result<Operation> reshape(const Document& document, const Vec3& offset) const {
        Operation operation{m_isEdge ? QObject::tr("Move Edge") : QObject::tr("Move Vertex")};
        for (const auto& [id, vertices] : m_vertices) {
            const Solid& solid = *document.scene().find<Solid>(id);
            const Result<Polyhedron> result =
                withVerticesMoved(*shapeOf(solid), vertices, solid.world().inverse().vector(offset));
            DIORAMA_TRY(result);
            replaceByBrushes(operation, solid, std::array{*result});
        }
        return operation;
    }

    /// In the world, as it was.
    Vec3 m_grabbed;
    bool m_isEdge;
    DragGeometry m_geometry;
    /// What moves on each solid, in that solid's space.
    std::map<Id, std::vector<Vec3>> m_vertices;
    std::optional<int> m_axis;
};

class VertexTool final : public Tool {
public:
    VertexTool() : Tool({"tool.vertex", QObject::tr("&Vertex Tool"), "V", "vertex", ToolGroup::Blockout, 50}) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Left: select, drag a vertex or an edge");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        std::vector<PlacedElement> moving = elementDotsAt(context, verticesAndEdges, start.position);
        if (moving.empty()) {
            return Tool::drag(context, start);
        }

        // A selected element takes the others along.
        if (const Selection& selection = context.document.selection(); selection.contains(moving.front().element())) {
            std::ranges::move(placeElements(context.scene(), selection.elements()), std::back_inserter(moving));
        }
        std::erase_if(moving, [](const PlacedElement& each) {
            const auto* solid = dynamic_cast<const Solid*>(each.object);
            return !solid || !isEditable(*solid) || !shapeOf(*solid);
        });
        return std::make_unique<VertexDrag>(context, start, moving);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        const std::vector<PlacedElement> dots = elementDotsAt(context, verticesAndEdges, click.position);
        if (dots.empty()) {
            return Tool::click(context, click);
        }

        context.document.select(context.document.selection().changed(elementsIn(dots), selectModeOfClick(click)));
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        drawElements(overlay, context, verticesAndEdges, hover ? std::optional(hover->position) : std::nullopt);
    }
};

[[maybe_unused]] const bool vertexToolRegistered = registerTool<VertexTool>();

} // namespace

} // namespace diorama
