#include "editor/operations/elements/element_edit.h"
#include "editor/tools/elements/element_selector.h"
#include "editor/tools/marquee_drag.h"
#include "editor/tools/tool.h"
#include "editor/tools/transform/transform_drag.h"
#include "editor/viewport/element_overlay.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

constexpr std::array verticesAndEdges{ElementKind::Vertex, ElementKind::Edge};

class VertexTool final : public Tool {
public:
    VertexTool() : Tool({"tool.vertex", QObject::tr("&Vertex Tool"), "V", "vertex", ToolGroup::Blockout, 50}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        return {switchOption("marqueeEdges", QObject::tr("A box selects edges"),
                             QObject::tr("Dragging a box selects the edges that it encloses, and not the vertices"),
                             m_marqueeTakesEdges)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return joinedHints({QObject::tr("Click or drag: a vertex or an edge"), QObject::tr("Drag elsewhere: box"),
                            QObject::tr("Shift: add"), QObject::tr("Ctrl+drag: paint")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (start.control() && !start.shift()) {
            return m_selector.paint(context, start,
                                    [this, context](const Vec2& position) { return dotsAt(context, position); });
        }

        const std::vector<PlacedElement> dots = dotsAt(context, start.position);
        if (dots.empty() || start.control()) {
            const ElementKind kind = m_marqueeTakesEdges ? ElementKind::Edge : ElementKind::Vertex;
            return m_selector.marquee(context, start, kind, selectModeOfMarquee(start));
        }

        // A selected element takes the others along.
        if (!context.document.selection().contains(dots.front().element())) {
            m_selector.select(context.document, elementsIn(dots), SelectMode::Replace);
        }

        const Hit spot{.point = dots.front().worldCentre(), .nearestVertex = dots.front().worldCorners().front()};
        Handle handle = context.view().frustum.orthographic ? Handle() : Handle{HandleKind::Plane, 1};
        if (start.shift()) {
            handle = {HandleKind::Axis, 1};
        }
        return TransformDrag::create(context, {TransformKind::Move, handle, start.position, false, spot});
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        const std::vector<PlacedElement> dots = dotsAt(context, click.position);
        if (dots.empty()) {
            return Tool::click(context, click);
        }

        m_selector.select(context.document, elementsIn(dots), selectModeOfClick(click));
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        std::vector<const Spatial*> objects = selectedElementOwners(context.document);
        if (const Spatial* under = ownerAt(context, hover ? std::optional(hover->position) : std::nullopt);
            under && std::ranges::count(objects, under) == 0) {
            objects.push_back(under);
        }

        drawElementDots(overlay, context, objects, verticesAndEdges);
        if (hover) {
            drawHoveredElements(overlay, context, dotsAt(context, hover->position));
        }
    }

    [[nodiscard]] bool handlesDiffer(const ToolContext& context, const std::optional<Vec2>& a,
                                     const std::optional<Vec2>& b) const override {
        if (!a || !b) {
            return true;
        }
        return ownerAt(context, a) != ownerAt(context, b) ||
               elementsIn(dotsAt(context, *a)) != elementsIn(dotsAt(context, *b));
    }

private:
    [[nodiscard]] std::vector<PlacedElement> dotsAt(const PaneContext& context, const Vec2& position) const {
        return m_selector.dotsAt(context, verticesAndEdges, position);
    }

    /// The object that is drawn at a position, if it has elements to edit.
    static const Spatial* ownerAt(const PaneContext& context, const std::optional<Vec2>& position) {
        const std::optional<Hit> hit = position ? surfaceAt(context, *position) : std::nullopt;
        return hit && hasEditableElements(hit->geometry->object()) ? &hit->geometry->object() : nullptr;
    }

    ElementSelector m_selector;
    bool m_marqueeTakesEdges = false;
};

[[maybe_unused]] const bool vertexToolRegistered = registerTool<VertexTool>();

} // namespace

} // namespace diorama
