#include "editor/ui/bars/status_bar.h"

#include "editor/operations/creation.h"
#include "editor/ui/widgets/controls.h"
#include "engine/scene/nodes/prefab.h"

#include <QLabel>
#include <QMainWindow>
#include <QPushButton>
#include <QStatusBar>

namespace diorama {

void addStatusBar(Workbench& workbench, const PaneArea& panes, const Autosave& autosave) {
    QStatusBar* bar = workbench.window.statusBar();
    QLabel* hint = elidedLabel();
    hint->setObjectName("hint");
    QLabel* counts = plainLabel();
    bar->addWidget(hint, 1);
    QLabel* alarm = plainLabel(QObject::tr("Crash recovery is not working. Save often."));
    alarm->setObjectName("alarm");
    bar->addPermanentWidget(alarm);
    alarm->hide();
    QObject::connect(&autosave, &Autosave::troubleChanged, alarm, [&workbench, alarm](const QString& trouble) {
        alarm->setVisible(!trouble.isEmpty());
        alarm->setToolTip(literalTooltip(trouble));
        if (!trouble.isEmpty()) {
            emit workbench.document.refused(alarm->text() + '\n' + trouble);
        }
    });
    QLabel* editing = plainLabel();
    setStyleFlag(editing, "overridden", true);
    QPushButton* finish = textButton(QObject::tr("Finish"), QObject::tr("Save the prefab, and update every instance"),
                                     [&workbench] { workbench.actions["prefab.finish"]->trigger(); });
    bar->addPermanentWidget(editing);
    bar->addPermanentWidget(finish);
    QObject::connect(&workbench, &Workbench::settled, editing, [&workbench, editing, finish] {
        const Prefab* open = openPrefabOf(workbench.document.scene());
        editing->setText(open ? QObject::tr("Editing the prefab %1").arg(fromPath(Path(open->file).filename()))
                              : QString());
        editing->setVisible(open != nullptr);
        finish->setVisible(open != nullptr);
    });
    bar->addPermanentWidget(counts);
    bar->setSizeGripEnabled(false);
    QObject::connect(&workbench, &Workbench::hintChanged, hint, &QLabel::setText);
    const auto refresh = [&, hint, counts] {
        const Document& document = workbench.document;
        const QString text = QObject::tr("%L1 of %L2 selected")
                                 .arg(document.selection().ids().size())
                                 .arg(document.scene().spatialCount());
        counts->setText(document.hidden().empty()
                            ? text
                            : QObject::tr("%L1 hidden  ·  %2").arg(document.hidden().size()).arg(text));
        hint->setText(panes.viewport().controller().hint());
    };
    QObject::connect(&workbench, &Workbench::settled, counts, refresh);
    QObject::connect(&workbench.document, &Document::hiddenChanged, counts, refresh);
}

} // namespace diorama
