#include "console.h"

#include <QFontDatabase>
#include <QKeyEvent>
#include <QRegularExpression>
#include <QSettings>
#include <QVBoxLayout>

namespace scripting {

namespace {

constexpr const char* historyKey = "scripting/history";
constexpr qsizetype maxHistoryLines = 200;
constexpr int maxLogLines = 5000;

} // namespace

Console::Console(diorama::plugin::Editor& editor)
    : m_editor(editor), m_log(new QPlainTextEdit), m_line(new QLineEdit),
      m_history(QSettings().value(historyKey).toStringList()), m_recalled(m_history.size()) {
    m_log->setReadOnly(true);
    m_log->setAccessibleName(tr("Script output"));
    m_log->setMaximumBlockCount(maxLogLines);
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

    remember(source);
    m_line->clear();
    print("> " + source);

    QString result;
    const QString error = m_editor.edit(tr("Script"), [&](diorama::plugin::Level& level) {
        result = m_interpreter.run(source, "console", level, [this](const QString& text) { print(text); });
    });
    if (!error.isEmpty()) {
        print(error);
    } else if (!result.isEmpty()) {
        print(result);
    }
}

void Console::remember(const QString& line) {
    m_history.removeAll(line);
    m_history << line;
    if (m_history.size() > maxHistoryLines) {
        m_history = m_history.last(maxHistoryLines);
    }

    m_recalled = m_history.size();
    QSettings().setValue(historyKey, m_history);
}

void Console::recall(int step) {
    m_recalled = std::clamp<qsizetype>(m_recalled + step, 0, m_history.size());
    m_line->setText(m_history.value(m_recalled));
}

void Console::complete() {
    // Text such as "level.fi" before the cursor is split into its owner, "level.", and the start of a name.
    static const QRegularExpression dottedName(R"(((?:[\w$]+\.)*)([\w$]*)$)");
    const QRegularExpressionMatch match = dottedName.match(m_line->text().left(m_line->cursorPosition()));
    const QString owner = match.captured(1);
    const QString typed = match.captured(2);

    QStringList names = m_interpreter.namesIn(owner);
    names.removeIf([&](const QString& name) { return !name.startsWith(typed); });
    if (names.isEmpty()) {
        return;
    }
    if (names.size() > 1) {
        print(names.join("  "));
    }

    // The names are sorted, so the prefix that the first and the last share is common to all.
    const QString& first = names.constFirst();
    const qsizetype commonLength = std::ranges::mismatch(first, names.constLast()).in1 - first.begin();
    m_line->insert(first.first(commonLength).mid(typed.size()));
}

bool Console::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress) {
        switch (static_cast<QKeyEvent*>(event)->key()) {
        case Qt::Key_Tab:
            complete();
            return true;
        case Qt::Key_Up:
            recall(-1);
            return true;
        case Qt::Key_Down:
            recall(1);
            return true;
        default:
            break;
        }
    }
    return QWidget::eventFilter(watched, event);
}

} // namespace scripting
