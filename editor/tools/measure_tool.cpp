#include "editor/tools/tool.h"
#include "editor/viewport/pane_overlay.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

/// The vertex that is drawn nearest to a position, if one is near.
std::optional<Vec3> vertexNear(const PaneContext& context, const Vec2& position) {
    // A corner on an object's outline is usually approached from outside it, so this looks around the pointer too.
    const double probeDistance = 10 * context.pane.pixelScale;
    const View view = context.view();

    std::optional<Vec3> nearest;
    double minGap = 1.5 * probeDistance;
    for (const Vec2 probe : {Vec2(0, 0), Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)}) {
        const std::vector<Hit> hits = hitsAt(context, position + probe * probeDistance);
        if (hits.empty() || !std::isfinite(hits.front().distance)) {
            continue;
        }

        const Vec3& vertex = hits.front().nearestVertex;
        if (const double gap = distance(Vec2(view.project(vertex)), position); gap < minGap) {
            minGap = gap;
            nearest = vertex;
        }
    }
    return nearest;
}

/// Where an end of a measurement goes. With snapping, that is a vertex near the pointer, or else the grid.
Vec3 measuredPointAt(const ToolContext& context, const Pointer& pointer) {
    if (!context.snaps(pointer)) {
        return pointAt(context, pointer.position);
    }
    if (const std::optional<Vec3> vertex = vertexNear(context, pointer.position)) {
        return *vertex;
    }

    ToolSettings snapping = context.settings;
    snapping.snap = snapping.snapTarget == SnapTarget::Grid;
    return placeAt({context.document, snapping, context.pane}, pointer.position);
}

class MeasureDrag final : public Drag {
public:
    MeasureDrag(const ToolContext& context, const Pointer& start) : m_context(context) {
        m_segment.fill(measuredPointAt(context, start));
        context.pane.measurement.reset();
    }

    void move(const Pointer& pointer) override {
        m_segment[1] = measuredPointAt(m_context, pointer);

        // An orthographic pane measures within the plane of its picture.
        if (const View view = m_context.view(); view.frustum.orthographic) {
            m_segment[1] -= view.forward() * dot(m_segment[1] - m_segment[0], view.forward());
        }
    }

    void finish() override { m_context.pane.measurement = m_segment; }
    void draw(Overlay& overlay) const override { drawMeasurement(overlay, m_segment, m_context.document.workPlane()); }

    [[nodiscard]] QString hint() const override {
        return QObject::tr("Release at the other end   ·   Ctrl: switch snapping   ·   Esc: cancel");
    }

private:
    ToolContext m_context;
    Segment m_segment;
};

/// Stretches the pane's measurement between two points.
class MeasureTool final : public Tool {
public:
    MeasureTool() : Tool({"tool.measure", QObject::tr("M&easure Tool"), "M", "measure", ToolGroup::Transform, 50}) {}

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return QObject::tr("Left: drag or click between two points");
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        return std::make_unique<MeasureDrag>(context, start);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        return drag(context, click);
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        if (hover) {
            overlay.screenDisc(overlay.view().project(measuredPointAt(context, *hover)), 4, colors::lit);
        }
    }
};

[[maybe_unused]] const bool measureToolRegistered = registerTool<MeasureTool>();

} // namespace

} // namespace diorama
