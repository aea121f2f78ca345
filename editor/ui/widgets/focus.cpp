#include "editor/ui/widgets/focus.h"

#include <QCoreApplication>
#include <QLineEdit>

namespace diorama {

void returnFocusToPane(QWidget& from) {
    // QWidget::window() would stop at a floating dock or a popup.
    QWidget* mainWindow = &from;
    while (mainWindow->parentWidget()) {
        mainWindow = mainWindow->parentWidget();
    }

    QEvent request(focusReturnEvent());
    QCoreApplication::sendEvent(mainWindow, &request);
}

QEvent::Type focusReturnEvent() {
    static const auto type = static_cast<QEvent::Type>(QEvent::registerEventType());
    return type;
}

void commitTyping(QWidget& window) {
    // A field takes its text as it loses the focus.
    const auto* field = qobject_cast<QLineEdit*>(window.focusWidget());
    if (field && field->isModified()) {
        returnFocusToPane(window);
    }
}

} // namespace diorama
