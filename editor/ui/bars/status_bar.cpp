#include "editor/ui/bars/status_bar.h"

#include "editor/operations/creation.h"
#include "editor/ui/widgets/controls.h"
#include "engine/scene/nodes/prefab.h"

#include <QLabel>
#include <QMainWindow>
#include <QPushButton>

namespace diorama {

namespace {

void addHintLabel(QStatusBar* bar, const OpenLevel& level, const PaneArea& panes) {
    QLabel* hint = elidedLabel();
    hint->setObjectName("hint");
    bar->addWidget(hint, 1);

    // A pane announces its hint only after input, but the hint also depends on the level and on the selection.
    const auto refresh = [&panes, hint] { hint->setText(panes.viewport().controller().hint()); };
    QObject::connect(&panes, &PaneArea::hintChanged, hint, &QLabel::setText);
    QObject::connect(&level, &OpenLevel::settled, hint, refresh);
    QObject::connect(&level.document(), &Document::hiddenChanged, hint, refresh);
}

/// The alarm shows for as long as the journal cannot be written.
void addRecoveryAlarm(QStatusBar* bar, const Autosave& autosave, Messages& messages) {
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
}

/// The notice and its buttons show while a prefab is being edited in place.
void addOpenPrefabNotice(QStatusBar* bar, const OpenLevel& level, const ActionRegistry& actions) {
    QLabel* notice = plainLabel();
    setStyleFlag(notice, "overridden", true);
    QPushButton* finish = textButton(QObject::tr("Finish"), QObject::tr("Save the prefab, and update every instance"),
                                     [&actions] { actions["prefab.finish"]->trigger(); });
    QPushButton* discard = textButton(QObject::tr("Discard"), QObject::tr("Go back to the prefab as it was saved"),
                                      [&actions] { actions["prefab.discard"]->trigger(); });
    bar->addPermanentWidget(notice);
    bar->addPermanentWidget(finish);
    bar->addPermanentWidget(discard);

    QObject::connect(&level, &OpenLevel::settled, notice, [&level, notice, finish, discard] {
        const Prefab* open = openPrefabOf(level.scene());
        if (open) {
            notice->setText(QObject::tr("Editing the prefab %1").arg(fromPath(Path(open->file).filename())));
        } else {
            notice->clear();
        }
        notice->setVisible(open != nullptr);
        finish->setVisible(open != nullptr);
        discard->setVisible(open != nullptr);
    });
}

QString objectCountsText(const Document& document) {
    QString selected =
        QObject::tr("%L1 of %L2 selected").arg(document.selection().ids().size()).arg(document.scene().spatialCount());
    if (document.hidden().empty()) {
        return selected;
    }
    return QObject::tr("%L1 hidden  ·  %2").arg(document.hidden().size()).arg(selected);
}

void addObjectCounts(QStatusBar* bar, const OpenLevel& level) {
    QLabel* counts = plainLabel();
    bar->addPermanentWidget(counts);

    const auto refresh = [&level, counts] { counts->setText(objectCountsText(level.document())); };
    QObject::connect(&level, &OpenLevel::settled, counts, refresh);
    QObject::connect(&level.document(), &Document::hiddenChanged, counts, refresh);
}

} // namespace

void fillStatusBar(QStatusBar* bar, const OpenLevel& level, const ActionRegistry& actions, const PaneArea& panes,
                   const Autosave& autosave, Messages& messages) {
    addHintLabel(bar, level, panes);
    addRecoveryAlarm(bar, autosave, messages);
    addOpenPrefabNotice(bar, level, actions);
    addObjectCounts(bar, level);
    bar->setSizeGripEnabled(false);
}

} // namespace diorama
