#include "editor/ui/panes/label_layer.h"

#include "editor/document/operation.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QFontMetricsF>
#include <QPaintEvent>
#include <QPainter>

namespace diorama {

void paintLabels(QPainter& painter, std::span<const OverlayLabel> labels, double pixelScale) {
    QFont font = painter.font();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const OverlayLabel& label : labels) {
        const QPointF position(label.position.x / pixelScale, label.position.y / pixelScale);
        if (label.icon) {
            paintIcon(painter, label.text, QRect(position.toPoint() - QPoint(7, 7), QSize(14, 14)),
                      toQColor(label.color));
            continue;
        }
        font.setPixelSize(label.boxed ? 12 : 10);
        painter.setFont(font);
        const QString text = toQString(label.text);
        const QSizeF size = QFontMetricsF(font).size(0, text) + (label.boxed ? QSizeF(10, 4) : QSizeF(0, 0));
        QRectF box(position - QPointF(size.width() * label.anchor.x, size.height() * label.anchor.y), size);
        if (label.boxed) {
            box.moveRight(std::min<double>(box.right(), painter.window().right()));
            box.moveBottom(std::min<double>(box.bottom(), painter.window().bottom()));
            box.moveTopLeft({std::max(box.left(), 0.0), std::max(box.top(), 0.0)});
            painter.setPen(Qt::NoPen);
            painter.setBrush(QColor(16, 18, 22, 215));
            painter.drawRoundedRect(box, 4, 4);
        }
        painter.setPen(toQColor(label.color));
        painter.drawText(label.boxed ? box.adjusted(5, 0, 0, 0) : box,
                         Qt::AlignLeft | Qt::AlignVCenter | Qt::TextDontClip, text);
    }
}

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
    paintLabels(painter, m_labels, m_pixelScale);
}

} // namespace diorama
