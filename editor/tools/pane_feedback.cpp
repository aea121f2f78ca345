#include "editor/tools/axis_marker.h"
#include "editor/tools/grid.h"
#include "editor/tools/markers.h"
#include "editor/tools/measure_drag.h"
#include "editor/tools/pane_controller.h"
#include "editor/tools/picking.h"
#include "editor/tools/reshape_drags.h"
#include "editor/tools/transform_drag.h"
#include "editor/tools/walk_drag.h"

// What a PaneController shows of its state: the overlay, and the hint in the status bar.

namespace diorama {

namespace {

QString hintFor(const ToolSettings& settings) {
    switch (settings.tool) {
    case Tool::Plugin:
        return settings.plugin->hint;
    case Tool::Measure:
        return QObject::tr("Left: drag or click between two points");
    case Tool::Draw:
        return QObject::tr("Left: drag out a block, then Shift for its height");
    case Tool::Room:
        return QObject::tr("Left: drag out a room, then Shift for its height");
    case Tool::Opening:
        return QObject::tr("Drag on a wall: opening   ·   Click: door   ·   Shift+click: window");
    case Tool::Clip:
        return QObject::tr("Left: select, drag a line across the selection");
    case Tool::Face:
        return QObject::tr("Click: choose a face   ·   Drag: push or pull   ·   Shift+drag: extrude");
    case Tool::Vertex:
        return QObject::tr("Left: select, drag a vertex or an edge");
    case Tool::Stamp:
        return QObject::tr("Choose a piece in Assets");
    default:
        return {};
    }
}

/// Where a tool would act.
void drawCursor(Overlay& overlay, const ToolContext& context, const Pointer& pointer) {
    const Tool tool = context.settings.tool;
    if (tool == Tool::Measure || tool == Tool::Draw || tool == Tool::Room) {
        overlay.screenDisc(overlay.view().project(tool == Tool::Measure ? measuredPointAt(context, pointer)
                                                                        : placeAt(context, pointer.position)),
                           4, colors::lit);
    } else if (const std::optional<Hit> hit =
                   tool == Tool::Plugin ? surfaceAt(context, pointer.position) : std::nullopt) {
        const Vec3 across = perpendicular(hit->normal) * context.settings.plugin->radius();
        overlay.circle(hit->point, across, cross(hit->normal, across), colors::lit, 1.5);
    }
}

} // namespace

bool PaneController::hoverDiffers(const std::optional<Vec2>& a, const std::optional<Vec2>& b) const {
    const std::optional<Gizmo> handles = gizmo();
    const AxisMarker marker(m_context.view(), m_context.pane);
    const auto under = [&](const std::optional<Vec2>& position) {
        return std::pair(position && handles ? handles->handleAt(*position) : std::nullopt,
                         position ? marker.directionAt(*position) : std::nullopt);
    };
    return m_context.settings.tool >= Tool::Measure || under(a) != under(b);
}

Overlay PaneController::overlay(const Vec4& background, const std::optional<View>& eye) const {
    const Pane& pane = m_context.pane;
    Overlay overlay(m_context.view(), pane.pixelScale);
    if (isDragging() && dynamic_cast<WalkDrag*>(m_drag.get())) {
        m_drag->draw(overlay);
        return overlay;
    }
    drawLightsAndCameras(overlay, m_context);
    if (m_context.settings.tool == Tool::Face || m_context.settings.tool == Tool::Vertex) {
        drawReshapeHandles(overlay, m_context, isDragging() ? std::nullopt : hover());
    }
    if (pane.isAxisView(m_context.scene())) {
        if (eye) {
            drawEye(overlay, *eye);
        }
        if (pane.grid) {
            drawRulers(overlay, m_context.settings.gridStep, background);
        }
        if (!m_context.document.selection().isEmpty()) {
            drawDimensions(overlay, extentOf(m_context.document.selectedTops()));
        }
    }
    if (pane.measurement) {
        drawMeasurement(overlay, *pane.measurement);
    }
    if (const std::optional<Gizmo> handles = gizmo();
        handles && !(isDragging() && dynamic_cast<TransformDrag*>(m_drag.get()))) {
        handles->draw(overlay, m_hover && !isDragging() ? handles->handleAt(m_hover->position) : std::nullopt);
    }
    if (isDragging()) {
        m_drag->draw(overlay);
    }
    if (m_hover && (!isDragging() || m_context.settings.tool == Tool::Plugin)) {
        drawCursor(overlay, m_context, *m_hover);
    }
    AxisMarker(overlay.view(), pane).draw(overlay, hover());
    return overlay;
}

QString PaneController::hint() const {
    if (isDragging()) {
        return m_drag->hint();
    }
    QStringList parts;
    if (m_context.settings.tool >= Tool::Measure) {
        parts << hintFor(m_context.settings);
    } else if (m_context.settings.tool == Tool::Select) {
        parts << QObject::tr("Left: select, drag a box") << QObject::tr("Shift: add") << QObject::tr("Ctrl: toggle");
    } else {
        parts << (pansOnly() ? QObject::tr("Left: select, drag to move") : QObject::tr("Left: select, drag a handle"))
              << QObject::tr("Shift+drag: copy") << QObject::tr("Ctrl+drag: box");
    }
    if (pansOnly()) {
        parts << QObject::tr("Middle or right: pan");
    } else {
        parts << QObject::tr("Middle: orbit") << QObject::tr("Shift+middle: pan") << QObject::tr("Right: fly");
    }
    return parts.join("   ·   ");
}

} // namespace diorama
