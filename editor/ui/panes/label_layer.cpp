#include "editor/ui/panes/label_layer.h"

#include "editor/document/operation.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QFontMetricsF>
#include <QPaintEvent>
#include <QPainter>

namespace diorama {

namespace {

// These sizes are in logical pixels.
constexpr int labelIconSize = 14;
constexpr int plainLabelFontSize = 10;
constexpr int boxedLabelFontSize = 12;
constexpr QSizeF labelBoxPadding(10, 4);

void paintIconLabel(QPainter& painter, const OverlayLabel& label, const QPointF& centre) {
    const QPoint corner = centre.toPoint() - QPoint(labelIconSize / 2, labelIconSize / 2);
    paintIcon(painter, label.text, QRect(corner, QSize(labelIconSize, labelIconSize)), toQColor(label.color));
}

/// Moves a box into the window. One that is too large keeps its top left corner in sight.
void keepInWindow(QRectF& box, const QRect& window) {
    box.moveRight(std::min<double>(box.right(), window.right()));
    box.moveBottom(std::min<double>(box.bottom(), window.bottom()));
    box.moveTopLeft({std::max(box.left(), 0.0), std::max(box.top(), 0.0)});
}

void paintTextLabel(QPainter& painter, const OverlayLabel& label, const QPointF& position) {
    QFont font = painter.font();
    font.setPixelSize(label.boxed ? boxedLabelFontSize : plainLabelFontSize);
    painter.setFont(font);

    const QString text = toQString(label.text);
    QSizeF size = QFontMetricsF(font).size(0, text);
    if (label.boxed) {
        size += labelBoxPadding;
    }
    QRectF box(position - QPointF(size.width() * label.anchor.x, size.height() * label.anchor.y), size);

    if (label.boxed) {
        keepInWindow(box, painter.window());
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(16, 18, 22, 215));
        painter.drawRoundedRect(box, 4, 4);
        box.adjust(labelBoxPadding.width() / 2, 0, 0, 0);
    }

    painter.setPen(toQColor(label.color));
    painter.drawText(box, Qt::AlignLeft | Qt::AlignVCenter | Qt::TextDontClip, text);
}

} // namespace

LabelLayer::LabelLayer(QWidget* pane) : QWidget(pane) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    columnIn(pane)->addWidget(this);
}

void LabelLayer::setLabels(std::span<const OverlayLabel> labels, double pixelScale) {
    if (!std::ranges::equal(labels, m_labels) || pixelScale != m_pixelScale) {
        m_labels.assign(labels.begin(), labels.end());
        m_pixelScale = pixelScale;
        update();
    }
}

void LabelLayer::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);

    for (const OverlayLabel& label : m_labels) {
        const QPointF position(label.position.x / m_pixelScale, label.position.y / m_pixelScale);
        if (label.icon) {
            paintIconLabel(painter, label, position);
        } else {
            paintTextLabel(painter, label, position);
        }
    }
}

} // namespace diorama
