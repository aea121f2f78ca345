#pragma once

#include "interpreter.h"

#include <QLineEdit>
#include <QPlainTextEdit>

namespace scripting {

/// Runs a line at a time, each as one undo step. Up and Down go through earlier lines, and Tab completes a name.
class Console final : public QWidget {
    Q_OBJECT

public:
    explicit Console(diorama::plugin::Editor& editor);

    void print(const QString& text) { m_log->appendPlainText(text); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void runLine();
    void remember(const QString& line);
    /// Shows the line that is `step` places later in the history.
    void recall(int step);
    void complete();

    diorama::plugin::Editor& m_editor;
    Interpreter m_interpreter;
    QPlainTextEdit* m_log;
    QLineEdit* m_line;
    QStringList m_history;
    /// The index of the line that is shown. It is one past the last while a new line is being typed.
    qsizetype m_recalled = 0;
};

} // namespace scripting
