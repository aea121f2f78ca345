#include "editor/document/number_text.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/placement.h"
#include "editor/tools/drag_geometry.h"
#include "editor/tools/edit_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/element_picking.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

constexpr std::array facesOnly{ElementKind::Face};

struct GrabbedFace {
    PlacedElement face;
    /// In the world.
    Vec3 point;
};

/// The face whose dot is under a position, or else the one that is drawn there.
std::optional<GrabbedFace> faceAt(const PaneContext& context, const Vec2& position) {
    if (const std::vector<PlacedElement> dots = elementDotsAt(context, facesOnly, position); !dots.empty()) {
        return GrabbedFace{dots.front(), dots.front().worldCentre()};
    }

    const std::optional<Hit> hit = surfaceAt(context, position);
    if (const std::optional<PlacedElement> face = hit ? faceOf(*hit) : std::nullopt) {
        return GrabbedFace{*face, hit->point};
    }
    return std::nullopt;
}

/// Pushes or pulls one face along its normal, or with Shift, extrudes it.
class FaceDrag final : public EditDrag {
public:
    FaceDrag(const ToolContext& context, const Pointer& start, const GrabbedFace& grabbed)
        : EditDrag(context, start), m_face(grabbed.face.element()), m_normal(tidy(grabbed.face.worldDirection())),
          m_corner(grabbed.face.worldCorners().front()), m_extrudes(start.shift()),
          m_geometry(context.view(), context.pane.pixelScale,
                     {Mat3(m_normal, perpendicular(m_normal), cross(m_normal, perpendicular(m_normal))), grabbed.point},
                     start.position) {}

    [[nodiscard]] QString hint() const override { return QObject::tr("Ctrl: switch snapping   ·   Esc: cancel"); }

private:
    void update() override {
        // A face that is square to the world lands on the grid. Any other moves by whole steps.
        const double from = maxComponent(abs(m_normal)) == 1 ? dot(m_corner, m_normal) : 0;
        const Vec3 offset = m_geometry.offset({HandleKind::Axis, 0}, pointer().position).value_or(Vec3(0));
        const double distance = tidy(onGrid(from + dot(offset, m_normal)) - from);

        RepeatableOperation edit;
        if (distance != 0) {
            edit = [this, distance](const Document& document) { return reshape(document, distance); };
        }
        replace(distance, formatNumber(distance) + " m", edit);
    }

    [[nodiscard]] Result<Operation> reshape(const Document& document, double distance) const {
        const Solid& solid = *document.scene().find<Solid>(m_face.object);
        const Result<Polyhedron> shape = shapeOf(solid);
        DIORAMA_TRY(shape);
        const Facet& facet = facetTowards(*shape, m_face.name.direction);
        const auto index = static_cast<std::size_t>(&facet - shape->data());
        const double local = dot(solid.world().inverse().vector(m_normal * distance), facet.normal());

        const Result<Polyhedron> result =
            m_extrudes ? extrusionOf(*shape, index, local) : withFacetMoved(*shape, index, local);
        DIORAMA_TRY(result);

        Operation operation{m_extrudes ? QObject::tr("Extrude Face") : QObject::tr("Move Face"), {}, std::vector<Id>()};
        replaceByBrushes(operation, solid,
                         m_extrudes ? std::vector{*shape, *result} : std::vector<Polyhedron>{*result});
        const Id moved = operation.select->back();
        operation.select = std::vector{moved};
        operation.selectElements = std::vector{Element{moved, m_face.name}};
        return operation;
    }

    Element m_face;
    /// These two are in the world, as the face was.
    Vec3 m_normal;
    Vec3 m_corner;
    bool m_extrudes;
    DragGeometry m_geometry;
};

class FaceTool final : public Tool {
public:
    FaceTool() : Tool({"tool.face", QObject::tr("F&ace Tool"), "Shift+V", "face", ToolGroup::Blockout, 40, true}) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Click: select a face   ·   Drag: push or pull   ·   Shift+drag: extrude");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (const std::optional<GrabbedFace> grabbed = faceAt(context, start.position)) {
            return std::make_unique<FaceDrag>(context, start, *grabbed);
        }
        return Tool::drag(context, start);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        const std::optional<GrabbedFace> grabbed = faceAt(context, click.position);
        if (!grabbed) {
            return Tool::click(context, click);
        }

        const SelectMode mode = selectModeOfClick(click);
        const Selection before = mode == SelectMode::Replace ? Selection() : context.document.selection();
        context.document.select(before.changed(std::vector{grabbed->face.element()}, mode));
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        drawElements(overlay, context, facesOnly, hover ? std::optional(hover->position) : std::nullopt);
    }
};

[[maybe_unused]] const bool faceToolRegistered = registerTool<FaceTool>();

} // namespace

} // namespace diorama
