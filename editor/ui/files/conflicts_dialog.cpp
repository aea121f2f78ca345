#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"
#include "engine/merge/merge_conflict.h"

#include <QAbstractItemView>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QSignalBlocker>
#include <QTimer>

namespace diorama {

namespace {

/// Selects the object of the conflict in that row, or of the last one if the list has become shorter.
void selectConflict(Document& document, std::size_t row) {
    if (const std::vector<MergeConflict> conflicts = conflictsOf(document.scene()); !conflicts.empty()) {
        document.select({conflicts[std::min(row, conflicts.size() - 1)].object});
    }
}

void settleConflict(Document& document, std::size_t row, bool takeOther) {
    if (row < conflictsOf(document.scene()).size()) {
        document.apply(resolveConflict(document.scene(), row, takeOther).map([](Command command) {
            return Operation{QObject::tr("Resolve Conflict"), std::move(command)};
        }));
        selectConflict(document, row);
    }
}

/// Says how much goes with the object, since some of that may have been kept by an earlier choice.
QString deletionLabel(const Scene& scene, Id object) {
    int below = 0;
    if (const auto* top = scene.find<Spatial>(object)) {
        walk(*top, [&](const Spatial& spatial) { below += &spatial == top ? 0 : 1; });
    }
    return below == 0 ? QObject::tr("Delete It") : QObject::tr("Delete It and the %1 Inside").arg(below);
}

} // namespace

void showMergeConflicts(const ActionRegistry& actions, OpenLevel& level) {
    // Not modal, so that the designer can look at each object before choosing.
    auto* dialog = new FormDialog(&actions.window(), QObject::tr("Merge Conflicts"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->addActions({actions["edit.undo"], actions["edit.redo"]});
    Document& document = level.document();
    QLabel* note = noteLabel();
    QListWidget* list = sentenceList({}, QObject::tr("Conflicts"));
    list->setSelectionMode(QAbstractItemView::SingleSelection);
    QPushButton* keep = textButton({}, QObject::tr("Leave the level as it is, and take the conflict off the list"),
                                   [&document, list] { settleConflict(document, list->currentRow(), false); });
    QPushButton* other = textButton({}, QObject::tr("Switch to the version that the merge did not use"),
                                    [&document, list] { settleConflict(document, list->currentRow(), true); });
    auto* buttons = new QWidget;
    buttons->setLayout(rowOf({keep, other, nullptr}));

    const auto refresh = [=, &document] {
        const std::vector<MergeConflict> conflicts = conflictsOf(document.scene());
        const QSignalBlocker quiet(list);
        const int row = std::max(list->currentRow(), 0);
        list->clear();
        for (const MergeConflict& conflict : conflicts) {
            list->addItem(toQString(conflict.message));
        }
        list->setCurrentRow(std::min(row, list->count() - 1));
        buttons->setEnabled(!conflicts.empty());
        const bool deletes = !conflicts.empty() && conflicts[list->currentRow()].kind == MergeConflict::Deleted;
        keep->setText(deletes ? QObject::tr("Keep It") : QObject::tr("Keep Ours"));
        other->setText(deletes ? deletionLabel(document.scene(), conflicts[list->currentRow()].object)
                               : QObject::tr("Take Theirs"));
        note->setText(conflicts.empty() ? QObject::tr("No conflicts are left. Save the level to finish the merge.")
                                        : QObject::tr("Two people changed the same things. Choose a version of each."));
    };
    QObject::connect(&level, &OpenLevel::settled, dialog, refresh);
    QObject::connect(list, &QListWidget::currentRowChanged, dialog, [&document, list, refresh](int row) {
        selectConflict(document, row);
        QTimer::singleShot(0, list, refresh);
    });
    refresh();
    selectConflict(document, 0);
    dialog->addWide(note);
    dialog->addWide(list);
    dialog->addWide(buttons);
    dialog->resize(620, 340);
    dialog->show();
}

} // namespace diorama
