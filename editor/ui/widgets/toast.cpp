#include "editor/ui/widgets/toast.h"

#include "editor/ui/widgets/controls.h"

namespace diorama {

Toast::Toast(QWidget* over) : QLabel(over) {
    setObjectName("toast");
    setTextFormat(Qt::PlainText);
    setAlignment(Qt::AlignCenter);
    setWordWrap(true);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &QWidget::hide);
    hide();
}

void Toast::announce(const QString& message, bool isError) {
    setText(message);
    setStyleFlag(this, "error", isError);
    const QSize room = parentWidget()->size();
    const int width = std::min(fontMetrics().horizontalAdvance(message) + 48, room.width() * 3 / 4);
    const int height = heightForWidth(width);
    setGeometry((room.width() - width) / 2, room.height() - height - 24, width, height);
    show();
    raise();
    m_timer.start(2500 + 40 * static_cast<int>(std::min<qsizetype>(message.size(), 200)));
}

} // namespace diorama
