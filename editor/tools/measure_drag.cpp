#include "editor/tools/measure_drag.h"

#include "editor/document/number_text.h"
#include "editor/tools/picking.h"

namespace diorama {

Vec3 measuredPointAt(const ToolContext& context, const Pointer& pointer) {
    if (context.settings.snap == pointer.control()) {
        return pointAt(context, pointer.position);
    }
    // A corner on an object's outline is usually approached from outside it, so look around the pointer too.
    const double reach = 10 * context.pane.pixelScale;
    const View view = context.view();
    std::optional<Vec3> vertex;
    double least = 1.5 * reach;
    for (const Vec2 probe : {Vec2(0, 0), Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)}) {
        const std::vector<Hit> hits = hitsAt(context, pointer.position + probe * reach);
        if (!hits.empty() && std::isfinite(hits.front().distance)) {
            const double gap = distance(Vec2(view.project(hits.front().nearestVertex)), pointer.position);
            vertex = gap < least ? hits.front().nearestVertex : vertex;
            least = std::min(least, gap);
        }
    }
    ToolSettings snapping = context.settings;
    snapping.snap = snapping.snapTarget == SnapTarget::Grid;
    return vertex.value_or(placeAt({context.document, snapping, context.pane}, pointer.position));
}

MeasureDrag::MeasureDrag(const ToolContext& context, const Pointer& start) : m_context(context) {
    m_segment.fill(measuredPointAt(context, start));
    context.pane.measurement.reset();
}

void MeasureDrag::move(const Pointer& pointer) {
    m_segment[1] = measuredPointAt(m_context, pointer);
    if (const View view = m_context.view(); view.frustum.orthographic) {
        m_segment[1] -= view.forward() * dot(m_segment[1] - m_segment[0], view.forward());
    }
}

void MeasureDrag::draw(Overlay& overlay) const {
    drawMeasurement(overlay, m_segment);
}

QString MeasureDrag::hint() const {
    return QObject::tr("Release at the other end   ·   Ctrl: switch snapping   ·   Esc: cancel");
}

void drawMeasurement(Overlay& overlay, const Segment& segment) {
    const Vec3 span = segment[1] - segment[0];
    QStringList parts;
    Vec3 corner = segment[0];
    for (const int axis : {0, 2, 1}) {
        if (std::abs(span[axis]) > 5e-4) {
            overlay.line(corner, corner + unitAxis(axis) * span[axis], withAlpha(colors::axes[axis], 0.7));
            parts << QString("%1 %2").arg(QChar(axisNames[axis]), formatNumber(std::abs(span[axis])));
        }
        corner[axis] += span[axis];
    }
    overlay.line(segment[0], segment[1], colors::shadow, 4);
    overlay.line(segment[0], segment[1], colors::lit, 2);
    for (const Vec3& end : segment) {
        overlay.line(end, end, colors::lit, 8);
    }
    if (const std::optional<Vec2> middle = overlay.view().pixelOf(segment[0] + span / 2.0)) {
        parts.sort();
        const QString text =
            formatNumber(length(span)) + " m" + (parts.size() > 1 ? "   (" + parts.join("  ") + ")" : QString());
        overlay.label({*middle, text.toStdString(), colors::lit, {0.5, 1.3}, true});
    }
}

} // namespace diorama
