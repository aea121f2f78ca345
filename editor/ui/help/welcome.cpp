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

QLabel* heading(const QString& text, double size = 1) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * size);
    label->setFont(font);
    return label;
}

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
        grid->addLayout(starts(registry, session), 1, 0);
        grid->addLayout(controls(registry), 1, 1);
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
        const auto* widget = qobject_cast<QWidget*>(watched);
        if (watched == parent() && event->type() == QEvent::Resize) {
            centre();
        } else if (widget &&
                   ((event->type() == QEvent::MouseButtonPress &&
                     !rect().contains(mapFromGlobal(static_cast<QMouseEvent*>(event)->globalPosition().toPoint()))) ||
                    (event->type() == QEvent::KeyPress && !isAncestorOf(QApplication::focusWidget())))) {
            dismiss();
        }
        return false;
    }

private:
    void centre() { move(parentWidget()->rect().center() - rect().center()); }

    void dismiss() {
        hide();
        deleteLater();
    }

    QLayout* starts(const ActionRegistry& registry, FileSession& session) {
        auto* column = new QVBoxLayout;
        column->setSpacing(4);
        const auto add = [&](const QString& text, const std::function<void()>& start) {
            QPushButton* link = linkButton(text, [this, &session, start] {
                dismiss();
                QMetaObject::invokeMethod(&session, start, Qt::QueuedConnection);
            });
            link->setMinimumWidth(170);
            column->addWidget(link);
            return link;
        };
        column->addWidget(heading(QObject::tr("Start")));
        add(QObject::tr("New level"), [&registry] { returnFocusToPane(registry.window()); });
        for (const auto& [text, id] : {std::pair(QObject::tr("Open…"), "file.open"),
                                       {QObject::tr("Sample level"), "help.sample"},
                                       {QObject::tr("Effects gallery"), "help.gallery"}}) {
            add(text, [action = registry[id]] { action->trigger(); });
        }
        add(QObject::tr("Ten-minute tutorial"), [&registry] { showManual(&registry.window(), "docs/tutorial.md"); });
        if (const QStringList recent = FileSession::recentFiles().mid(0, 5); !recent.isEmpty()) {
            column->addSpacing(10);
            column->addWidget(heading(QObject::tr("Recent")));
            for (const QString& file : recent) {
                add(QFileInfo(file).fileName(), [&session, file] {
                    session.open(toPath(file));
                })->setToolTip(literalTooltip(file));
            }
        }
        column->addStretch();
        return column;
    }

    static QLayout* controls(const ActionRegistry& registry) {
        auto* form = new QFormLayout;
        form->setVerticalSpacing(7);
        form->setHorizontalSpacing(14);
        form->addRow(heading(QObject::tr("Controls")));
        const auto keyOf = [&](const char* id) { return registry[id]->shortcut().toString(QKeySequence::NativeText); };
        for (const auto& [what, how] :
             {std::pair(QObject::tr("Look around"), QObject::tr("Middle button, or Alt+drag")),
              {QObject::tr("Fly"),
               QObject::tr("Right button, with %1").arg(registry.movementKeys().labels().horizontal)},
              {QObject::tr("Draw a room"), QObject::tr("%1, then drag").arg(keyOf("tool.room"))},
              {QObject::tr("Move"), QObject::tr("%1, click, and drag an arrow").arg(keyOf("tool.move"))},
              {QObject::tr("Find anything"), keyOf("window.palette")}}) {
            QLabel* name = plainLabel(what);
            setStyleFlag(name, "dim", true);
            form->addRow(name, plainLabel(how));
        }
        return form;
    }
};

} // namespace

void showWelcome(QWidget* over, const ActionRegistry& registry, const Document& document, FileSession& session) {
    new Welcome(over, registry, document, session);
}

} // namespace diorama
