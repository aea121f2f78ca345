#include "console.h"

#include <QFontDatabase>
#include <QKeyEvent>
#include <QRegularExpression>
#include <QSettings>
#include <QVBoxLayout>

namespace scripting {

namespace {

constexpr const char* historyKey = "scripting/history";
constexpr qsizetype maxRemembered = 200;

} // namespace

Console::Console(diorama::plugin::Editor& editor)
    : m_editor(editor), m_log(new QPlainTextEdit), m_line(new QLineEdit),
      m_history(QSettings().value(historyKey).toStringList()), m_recalled(m_history.size()) {
    m_log->setReadOnly(true);
    m_log->setAccessibleName(tr("Script output"));
    m_log->setMaximumBlockCount(5000);
    m_log->setPlaceholderText(tr("Try level.find({type: \"light\"}). Tab completes a name, and Up recalls a line."));
    m_line->setAccessibleName(tr("Script line"));
    m_line->setPlaceholderText(tr("JavaScript"));
    m_line->installEventFilter(this);
    connect(m_line, &QLineEdit::returnPressed, this, &Console::runLine);
    setFocusProxy(m_line);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 4, 4, 4);
    column->setSpacing(4);
    for (QWidget* part : std::initializer_list<QWidget*>{m_log, m_line}) {
        part->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        column->addWidget(part);
    }
}

void Console::runLine() {
    const QString source = m_line->text();
    if (source.trimmed().isEmpty()) {
        return;
    }
    m_history.removeAll(source);
    m_history = (m_history << source).mid(std::max<qsizetype>(m_history.size() + 1 - maxRemembered, 0));
    m_recalled = m_history.size();
    QSettings().setValue(historyKey, m_history);
    m_line->clear();
    print("> " + source);
    QString result;
    const QString error = m_editor.edit(tr("Script"), [&](diorama::plugin::Level& level) {
        result = m_interpreter.run(source, "console", level, [this](const QString& text) { print(text); });
    });
    if (const QString& said = error.isEmpty() ? result : error; !said.isEmpty()) {
        print(said);
    }
}

void Console::complete() {
    static const QRegularExpression typed(R"(((?:[\w$]+\.)*)([\w$]*)$)");
    const QRegularExpressionMatch match = typed.match(m_line->text().left(m_line->cursorPosition()));
    QStringList names = m_interpreter.namesIn(match.captured(1));
    names.removeIf([&](const QString& name) { return !name.startsWith(match.captured(2)); });
    if (names.size() > 1) {
        print(names.join("  "));
    }
    if (!names.isEmpty()) {
        // They are sorted, so what the first and the last share, all do.
        const QString& first = names.constFirst();
        m_line->insert(first.first(std::ranges::mismatch(first, names.constLast()).in1 - first.begin())
                           .mid(match.capturedLength(2)));
    }
}

bool Console::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Tab) {
        complete();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        m_recalled = std::clamp<qsizetype>(m_recalled + (key == Qt::Key_Up ? -1 : 1), 0, m_history.size());
        m_line->setText(m_history.value(m_recalled));
    } else {
        return QWidget::eventFilter(watched, event);
    }
    return true;
}

} // namespace scripting
