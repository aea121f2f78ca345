#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"
#include "engine/io/compare/merge_conflict.h"

#include <QAbstractItemView>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QSignalBlocker>
#include <QTimer>

namespace diorama {

void showMergeConflicts(Workbench& workbench) {
    // Not modal, so that the designer can look at each object before choosing.
    auto* dialog = new FormDialog(&workbench.window, QObject::tr("Merge Conflicts"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    Document& document = workbench.document;
    QLabel* note = noteLabel();
    QListWidget* list = sentenceList({}, QObject::tr("Conflicts"));
    list->setSelectionMode(QAbstractItemView::SingleSelection);
    auto* keep = new QPushButton;
    auto* other = new QPushButton;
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
        other->setText(deletes ? QObject::tr("Delete It") : QObject::tr("Take Theirs"));
        note->setText(conflicts.empty() ? QObject::tr("No conflicts are left. Save the level to finish the merge.")
                                        : QObject::tr("Two people changed the same things. Choose a version of each."));
    };
    const auto showObject = [=, &document] {
        const std::vector<MergeConflict> conflicts = conflictsOf(document.scene());
        if (const auto row = static_cast<std::size_t>(list->currentRow()); row < conflicts.size()) {
            document.select({conflicts[row].object});
        }
        QTimer::singleShot(0, list, refresh);
    };
    for (QPushButton* button : {keep, other}) {
        button->setAutoDefault(false);
        QObject::connect(button, &QPushButton::clicked, dialog, [=, &document] {
            if (const auto row = static_cast<std::size_t>(list->currentRow());
                row < conflictsOf(document.scene()).size()) {
                document.apply(resolveConflict(document.scene(), row, button == other).map([](Command command) {
                    return Operation{QObject::tr("Resolve Conflict"), std::move(command)};
                }));
                refresh();
                showObject();
            }
        });
    }
    QObject::connect(&workbench, &Workbench::settled, dialog, refresh);
    QObject::connect(list, &QListWidget::currentRowChanged, dialog, showObject);
    refresh();
    showObject();
    dialog->addWide(note);
    dialog->addWide(list);
    dialog->addWide(buttons);
    dialog->resize(620, 340);
    dialog->show();
}

} // namespace diorama
