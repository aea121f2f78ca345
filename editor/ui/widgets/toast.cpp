#include "editor/ui/widgets/toast.h"

#include "editor/ui/widgets/controls.h"

namespace diorama {

namespace {

/// A message stays for longer the more there is to read, up to a limit.
int readingMilliseconds(const QString& message) {
    constexpr int baseMilliseconds = 2500;
    constexpr int millisecondsPerLetter = 40;
    constexpr qsizetype maxLetters = 200;
    return baseMilliseconds + millisecondsPerLetter * static_cast<int>(std::min(message.size(), maxLetters));
}

} // namespace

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

    // The style sheet gives it its padding, which must be there before it is measured.
    ensurePolished();

    // It is centred near the bottom, and wraps once it is three quarters as wide as its parent.
    const QSize room = parentWidget()->size();
    const int width = std::min(fontMetrics().horizontalAdvance(message) + 48, room.width() * 3 / 4);
    const int height = heightForWidth(width);
    setGeometry((room.width() - width) / 2, room.height() - height - 24, width, height);

    show();
    raise();
    m_timer.start(readingMilliseconds(message));
}

void Toast::announceBeside(QWidget& control, const QString& message) {
    // A window has one such toast, which is made when it is first needed.
    QWidget* window = control.window();
    auto* toast = dynamic_cast<Toast*>(window->findChild<QLabel*>("toast", Qt::FindDirectChildrenOnly));
    if (!toast) {
        toast = new Toast(window);
    }
    toast->announce(message, true);

    // It goes below the control, or above it where the window ends.
    const QRect anchor(control.mapTo(window, QPoint()), control.size());
    int top = anchor.bottom() + 1;
    if (top + toast->height() > window->height()) {
        top = anchor.top() - toast->height();
    }
    toast->move(std::min(anchor.left(), window->width() - toast->width()), top);
}

} // namespace diorama
