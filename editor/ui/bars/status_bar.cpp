#include "editor/ui/bars/status_bar.h"

#include "editor/operations/creation.h"
#include "editor/ui/widgets/controls.h"
#include "engine/scene/nodes/prefab.h"

#include <QLabel>
#include <QMainWindow>
#include <QPushButton>

namespace diorama {

void fillStatusBar(QStatusBar* bar, const OpenLevel& level, const ActionRegistry& actions, const PaneArea& panes,
                   const Autosave& autosave, Messages& messages) {
    QLabel* hint = elidedLabel();
    hint->setObjectName("hint");
    QLabel* counts = plainLabel();
    bar->addWidget(hint, 1);
    QLabel* alarm = plainLabel(QObject::tr("Crash recovery is not working. Save often."));
    alarm->setObjectName("alarm");
    bar->addPermanentWidget(alarm);
    alarm->hide();
    QObject::connect(&autosave, &Autosave::troubleChanged, alarm, [&messages, alarm](const QString& trouble) {
        alarm->setVisible(!trouble.isEmpty());
        alarm->setToolTip(literalTooltip(trouble));
        if (!trouble.isEmpty()) {
            messages.refuse(alarm->text() + '\n' + trouble);
        }
    });
    QLabel* editing = plainLabel();
    setStyleFlag(editing, "overridden", true);
    QPushButton* finish = textButton(QObject::tr("Finish"), QObject::tr("Save the prefab, and update every instance"),
                                     [&actions] { actions["prefab.finish"]->trigger(); });
    bar->addPermanentWidget(editing);
    bar->addPermanentWidget(finish);
    QObject::connect(&level, &OpenLevel::settled, editing, [&level, editing, finish] {
        const Prefab* open = openPrefabOf(level.scene());
        editing->setText(open ? QObject::tr("Editing the prefab %1").arg(fromPath(Path(open->file).filename()))
                              : QString());
        editing->setVisible(open != nullptr);
        finish->setVisible(open != nullptr);
    });
    bar->addPermanentWidget(counts);
    bar->setSizeGripEnabled(false);
    QObject::connect(&panes, &PaneArea::hintChanged, hint, &QLabel::setText);
    const auto refresh = [&, hint, counts] {
        const Document& document = level.document();
        const QString text = QObject::tr("%L1 of %L2 selected")
                                 .arg(document.selection().ids().size())
                                 .arg(document.scene().spatialCount());
        counts->setText(document.hidden().empty()
                            ? text
                            : QObject::tr("%L1 hidden  ·  %2").arg(document.hidden().size()).arg(text));
        hint->setText(panes.viewport().controller().hint());
    };
    QObject::connect(&level, &OpenLevel::settled, counts, refresh);
    QObject::connect(&level.document(), &Document::hiddenChanged, counts, refresh);
}

} // namespace diorama
