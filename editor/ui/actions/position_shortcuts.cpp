#include "editor/ui/actions/position_shortcuts.h"

#include "editor/ui/actions/keyboard_layout.h"

#include <QApplication>
#include <QDockWidget>

namespace diorama {

namespace {

/// Whether a widget wants a key for itself. The event has no position, so the filter lets it pass.
bool claimsKey(QWidget& widget, QKeyCombination keys, const QString& text) {
    QKeyEvent question(QEvent::ShortcutOverride, keys.key(), keys.keyboardModifiers(), text);
    question.ignore();
    QApplication::sendEvent(&widget, &question);
    return question.isAccepted();
}

} // namespace

PositionShortcuts::PositionShortcuts(ActionRegistry& registry, const QWidget& window)
    : QObject(&registry), m_registry(registry), m_window(window) {
    qApp->installEventFilter(this);
}

bool PositionShortcuts::eventFilter(QObject* watched, QEvent* event) {
    const bool isPress = event->type() == QEvent::KeyPress;
    if (!isPress && event->type() != QEvent::ShortcutOverride) {
        return false;
    }

    auto* widget = qobject_cast<QWidget*>(watched);
    const auto& press = *static_cast<QKeyEvent*>(event);
    if (!widget || !isFirstReceiver(*widget) || !keyByPosition(press)) {
        return false;
    }

    // The widget has the first claim to the key. One that neither it nor an action wants is left to Qt.
    const QKeyCombination keys = shortcutOf(press);
    const bool isClaimed = claimsKey(*widget, keys, press.text());
    QAction* action = isClaimed ? nullptr : actionFor(keys);
    if (!isClaimed && !action) {
        return false;
    }

    // Accepting the override keeps Qt's shortcuts out of it. The press itself comes next.
    event->accept();
    if (!isPress) {
        return true;
    }
    if (action) {
        action->trigger();
        return true;
    }

    // A text field knows Ctrl+C only by its Latin letter.
    if (press.modifiers().testFlag(Qt::ControlModifier)) {
        QKeyEvent latin(QEvent::KeyPress, keys.key(), keys.keyboardModifiers());
        QApplication::sendEvent(widget, &latin);
        return true;
    }
    return false;
}

bool PositionShortcuts::isFirstReceiver(const QWidget& widget) const {
    const QWidget* top = widget.window();
    const bool isOurs = top == &m_window || (qobject_cast<const QDockWidget*>(top) && top->parent() == &m_window);

    // A key that its first receiver ignores comes by again for each of that widget's parents.
    const QWidget* focus = QApplication::focusWidget();
    return isOurs && &widget == (focus ? focus : top) && !QApplication::activePopupWidget();
}

QAction* PositionShortcuts::actionFor(QKeyCombination keys) const {
    for (const ActionRegistry::Entry& entry : m_registry.entries()) {
        if (entry.action->isEnabled() && entry.action->shortcuts().contains(QKeySequence(keys))) {
            return entry.action;
        }
    }
    return nullptr;
}

} // namespace diorama
