#pragma once

#include <QLabel>
#include <QTimer>
#include <QWidget>

namespace diorama {

/// A message that shows over the bottom of a widget for a few seconds, without getting in the way of the pointer.
class Toast final : public QLabel {
public:
    explicit Toast(QWidget* over);

    void announce(const QString& message, bool isError);

    /// Shows an error next to the control that it is about. Unlike a tooltip, it outlasts a click or a change of focus.
    static void announceBeside(QWidget& control, const QString& message);

private:
    QTimer m_timer;
};

} // namespace diorama
