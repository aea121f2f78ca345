#include "editor/ui/help/welcome.h"

#include "editor/ui/help/manual.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"

#include <QApplication>
#include <QFileInfo>
#include <QFormLayout>
#include <QFrame>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

namespace diorama {

namespace {

constexpr qsizetype maxWelcomeFiles = 5;

QLabel* heading(const QString& text, double scale = 1) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * scale);
    label->setFont(font);
    return label;
}

/// Links that start work, beside a list of the main controls. It watches all input, and deletes itself once the
/// designer does anything else.
class Welcome final : public QFrame {
public:
    Welcome(QWidget* over, const ActionRegistry& registry, const Document& document, FileSession& session)
        : QFrame(over) {
        setObjectName("welcome");

        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(28, 22, 28, 24);
        grid->setHorizontalSpacing(36);
        grid->setVerticalSpacing(14);
        grid->addWidget(heading(QObject::tr("Diorama"), 2), 0, 0, 1, 2);
        grid->addLayout(makeLinks(registry, session), 1, 0);
        grid->addLayout(makeControlsList(registry), 1, 1);

        connect(&registry, &ActionRegistry::aboutToRun, this, &Welcome::dismiss);
        connect(&document, &Document::aboutToReset, this, &Welcome::dismiss);
        connect(&session, &FileSession::dropTaken, this, &Welcome::dismiss);
        qApp->installEventFilter(this);

        adjustSize();
        centre();
        show();
    }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (watched == parent() && event->type() == QEvent::Resize) {
            centre();
        } else if (qobject_cast<QWidget*>(watched) && isInputElsewhere(*event)) {
            dismiss();
        }
        return false;
    }

private:
    [[nodiscard]] bool isInputElsewhere(const QEvent& event) const {
        if (event.type() == QEvent::MouseButtonPress) {
            const QPoint onScreen = static_cast<const QMouseEvent&>(event).globalPosition().toPoint();
            return !rect().contains(mapFromGlobal(onScreen));
        }
        return event.type() == QEvent::KeyPress && !isAncestorOf(QApplication::focusWidget());
    }

    void centre() { move(parentWidget()->rect().center() - rect().center()); }

    void dismiss() {
        hide();
        deleteLater();
    }

    QLayout* makeLinks(const ActionRegistry& registry, FileSession& session) {
        auto* column = new QVBoxLayout;
        column->setSpacing(4);

        // What a link starts is queued, because it may open a dialog, during which this screen is deleted.
        const auto addLink = [&](const QString& text, const std::function<void()>& start) {
            QPushButton* link = linkButton(text, [this, &session, start] {
                dismiss();
                QMetaObject::invokeMethod(&session, start, Qt::QueuedConnection);
            });
            link->setMinimumWidth(170);
            column->addWidget(link);
            return link;
        };
        const auto addActionLink = [&](const QString& text, const char* id) {
            addLink(text, [action = registry[id]] { action->trigger(); });
        };

        // A new level is open already, so its link only hands the keyboard to the pane.
        column->addWidget(heading(QObject::tr("Start")));
        addLink(QObject::tr("New level"), [&registry] { returnFocusToPane(registry.window()); });
        addActionLink(QObject::tr("Open…"), "file.open");
        addActionLink(QObject::tr("Sample level"), "help.sample");
        addActionLink(QObject::tr("Effects gallery"), "help.gallery");
        addLink(QObject::tr("Ten-minute tutorial"),
                [&registry] { showManual(&registry.window(), "docs/tutorial.md"); });

        const QStringList recent = FileSession::recentFiles().mid(0, maxWelcomeFiles);
        if (!recent.isEmpty()) {
            column->addSpacing(10);
            column->addWidget(heading(QObject::tr("Recent")));
        }
        for (const QString& file : recent) {
            QPushButton* link = addLink(QFileInfo(file).fileName(), [&session, file] { session.open(toPath(file)); });
            link->setToolTip(literalTooltip(file));
        }

        column->addStretch();
        return column;
    }

    static QLayout* makeControlsList(const ActionRegistry& registry) {
        auto* form = new QFormLayout;
        form->setVerticalSpacing(7);
        form->setHorizontalSpacing(14);
        form->addRow(heading(QObject::tr("Controls")));

        const auto keyOf = [&](const char* id) { return registry[id]->shortcut().toString(QKeySequence::NativeText); };
        const auto addControl = [form](const QString& what, const QString& how) {
            QLabel* name = plainLabel(what);
            setStyleFlag(name, "dim", true);
            form->addRow(name, plainLabel(how));
        };

        addControl(QObject::tr("Look around"), QObject::tr("Middle button, or Alt+drag"));
        addControl(QObject::tr("Fly"),
                   QObject::tr("Right button, with %1").arg(registry.movementKeys().labels().horizontal));
        addControl(QObject::tr("Draw a room"), QObject::tr("%1, then drag").arg(keyOf("tool.room")));
        addControl(QObject::tr("Move"), QObject::tr("%1, click, and drag an arrow").arg(keyOf("tool.move")));
        addControl(QObject::tr("Find anything"), keyOf("window.palette"));
        return form;
    }
};

} // namespace

void showWelcome(QWidget* over, const ActionRegistry& registry, const Document& document, FileSession& session) {
    new Welcome(over, registry, document, session);
}

} // namespace diorama
