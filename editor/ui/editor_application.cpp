#include "editor/ui/editor_application.h"

#include "editor/document/out_of_memory.h"

#include <QMessageBox>

namespace diorama {

bool EditorApplication::notify(QObject* receiver, QEvent* event) {
    bool handled = true;
    const auto deliver = [&] { handled = QApplication::notify(receiver, event); };
    runUnlessOutOfMemory(std::ref(deliver));
    return handled;
}

bool EditorApplication::event(QEvent* event) {
    if (event->type() != outOfMemoryEvent()) {
        return QApplication::event(event);
    }

    if (!m_message) {
        const QString text = QObject::tr("There was not enough memory, so the last task was not finished.") + "\n\n" +
                             QObject::tr("Save your level, and close other programs before you try again.");
        m_message = new QMessageBox(QMessageBox::NoIcon, applicationName(), text, QMessageBox::Ok, activeWindow());
        m_message->setAttribute(Qt::WA_DeleteOnClose);
        m_message->show();
    }
    return true;
}

} // namespace diorama
