#pragma once

#include <QEvent>
#include <QWidget>

namespace diorama {

/// Says that a widget has no more use for the keyboard. Its main window then gives the focus to the current pane, so
/// that the next key is a shortcut again. The widget may be in a floating dock, a popup or a dialog of that window.
void returnFocusToPane(QWidget& from);

/// Gives the type of the event that returnFocusToPane() sends to the main window.
QEvent::Type focusReturnEvent();

/// Makes a field of the window take the text that is still being typed into it.
void commitTyping(QWidget& window);

} // namespace diorama
