#pragma once

#include <QApplication>
#include <QPointer>
#include <QWidget>

namespace diorama {

/// An application in which running out of memory ends the work at hand with a message, and the editor goes on.
class EditorApplication final : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

protected:
    bool event(QEvent* event) override;

private:
    /// While it is open, no second one is shown.
    QPointer<QWidget> m_message;
};

} // namespace diorama
