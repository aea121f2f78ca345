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
    const auto resolver = [&document, list](bool takeOther) {
        return [&document, list, takeOther] {
            if (const auto row = static_cast<std::size_t>(list->currentRow());
                row < conflictsOf(document.scene()).size()) {
                document.apply(resolveConflict(document.scene(), row, takeOther).map([](Command command) {
                    return Operation{QObject::tr("Resolve Conflict"), std::move(command)};
                }));
            }
        };
    };
    QPushButton* keep =
        textButton(QObject::tr("Keep This Version"),
                   QObject::tr("Leave the level as it is, and take the conflict off the list"), resolver(false));
    QPushButton* other = textButton(QObject::tr("Take the Other Version"),
                                    QObject::tr("Switch to the version that the merge did not use"), resolver(true));
    auto* buttons = new QWidget;
    buttons->setLayout(rowOf({keep, other, nullptr}));

    const auto refresh = [&document, note, list, buttons, other] {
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
        other->setText(deletes ? QObject::tr("Delete It") : QObject::tr("Take the Other Version"));
        note->setText(conflicts.empty() ? QObject::tr("No conflicts are left. Save the level to finish the merge.")
                                        : QObject::tr("Two people changed the same things. Choose a version of each."));
    };
    QObject::connect(&workbench, &Workbench::settled, dialog, refresh);
    QObject::connect(list, &QListWidget::currentRowChanged, dialog, [&document, list, refresh](int row) {
        if (const std::vector<MergeConflict> conflicts = conflictsOf(document.scene());
            static_cast<std::size_t>(row) < conflicts.size()) {
            document.select({conflicts[row].object});
        }
        QTimer::singleShot(0, list, refresh);
    });
    refresh();
    dialog->addWide(note);
    dialog->addWide(list);
    dialog->addWide(buttons);
    dialog->resize(620, 340);
    dialog->show();
}

} // namespace diorama
