#include "editor/ui/panes/spot_marker.h"

#include "editor/ui/widgets/controls.h"

#include <QPainter>

namespace diorama {

SpotMarker::SpotMarker(PaneCanvas& canvas) : QWidget(&canvas), m_canvas(canvas) {
    // The side is odd, so that the cross has a middle pixel.
    constexpr int side = 19;
    setObjectName("spotMarker");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setFixedSize(side, side);
    hide();
}

void SpotMarker::mark(const std::optional<Vec3>& spot) {
    const View view = m_canvas.paneContext().view();
    std::optional<Vec2> pixel;
    if (spot) {
        pixel = view.frustum.orthographic ? Vec2(view.project(*spot)) : view.pixelOf(*spot);
    }

    const bool isInView = pixel && view.viewport.contains(*pixel);
    if (isInView) {
        const glm::ivec2 middle(*pixel / m_canvas.pane().pixelScale);
        move(middle.x - width() / 2, middle.y - height() / 2);
    }
    setVisible(isInView);
}

void SpotMarker::paintEvent(QPaintEvent* /*event*/) {
    constexpr double gap = 3;
    const QPointF middle = QRectF(rect()).center();
    const double reach = middle.x() - 2;

    // A dark rim keeps it visible on the pale fills of a drawing.
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QPen& pen : {QPen(QColor(10, 12, 16, 220), 3), QPen(toQColor(colors::lit), 1)}) {
        painter.setPen(pen);
        for (const QPointF& direction : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            painter.drawLine(middle + direction * gap, middle + direction * reach);
        }
    }
}

} // namespace diorama
