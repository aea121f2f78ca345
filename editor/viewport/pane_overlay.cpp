#include "editor/viewport/pane_overlay.h"

#include "editor/document/number_text.h"
#include "editor/viewport/blockout_overlay.h"
#include "editor/viewport/dimensions.h"
#include "editor/viewport/element_overlay.h"
#include "editor/viewport/grid.h"
#include "editor/viewport/object_overlays.h"
#include "editor/viewport/overlay_shapes.h"
#include "editor/viewport/plan_overlay.h"

namespace diorama {

void drawPaneOverlay(Overlay& overlay, const PaneContext& context, const Vec4& background,
                     const std::optional<View>& eye) {
    const Pane& pane = context.pane;
    drawBlockoutOverlay(overlay, context);
    drawPlanOverlay(overlay, context);
    drawObjectOverlays(overlay, context);
    drawSelectedElements(overlay, context);

    if (pane.isAxisView(context.scene())) {
        if (eye) {
            drawEye(overlay, *eye);
        }
        if (pane.grid) {
            drawRulers(overlay, context, background);
        }
        drawDimensions(overlay, context.document);
    }

    if (pane.measurement) {
        drawMeasurement(overlay, *pane.measurement, context.document.workPlane());
    }
}

void drawMeasurement(Overlay& overlay, const Segment& segment, const Affine& workPlane) {
    // A shorter step would read as 0.
    constexpr double minStep = 5e-4;
    const Vec3 span = workPlane.inverse().vector(segment[1] - segment[0]);

    // The steps go along the ground first, and then up.
    QStringList steps;
    Vec3 corner = segment[0];
    for (const int axis : {0, 2, 1}) {
        const Vec3 step = workPlane.linear()[axis] * span[axis];
        if (std::abs(span[axis]) > minStep) {
            overlay.line(corner, corner + step, withAlpha(colors::axes[axis], 0.7));
            steps << QString("%1 %2").arg(QChar(axisNames[axis]), formatNumber(std::abs(span[axis])));
        }
        corner += step;
    }
    steps.sort();

    overlay.line(segment[0], segment[1], colors::shadow, 4);
    overlay.line(segment[0], segment[1], colors::lit, 2);
    for (const Vec3& end : segment) {
        overlay.line(end, end, colors::lit, 8);
    }

    QString text = formatNumber(length(span)) + " m";
    if (steps.size() > 1) {
        text += "   (" + steps.join("  ") + ")";
    }
    if (const std::optional<Vec2> middle = overlay.view().pixelOf((segment[0] + segment[1]) / 2.0)) {
        overlay.label({*middle, text.toStdString(), colors::lit, {0.5, 1.3}, true});
    }
}

} // namespace diorama
