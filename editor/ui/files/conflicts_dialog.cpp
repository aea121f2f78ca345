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

enum class ConflictChoice : std::uint8_t { KeepLevel, TakeOther };

/// Selects the object of the conflict in that row, or of the last one if the list has become shorter.
void selectConflict(Document& document, std::size_t row) {
    const std::vector<MergeConflict> conflicts = conflictsOf(document.scene());
    if (!conflicts.empty()) {
        document.select({conflicts[std::min(row, conflicts.size() - 1)].object});
    }
}

/// Resolves the conflict in that row, and goes on to the next.
void settleConflict(Document& document, std::size_t row, ConflictChoice choice) {
    if (row >= conflictsOf(document.scene()).size()) {
        return;
    }

    const auto toOperation = [](Command command) {
        return Operation{QObject::tr("Resolve Conflict"), std::move(command)};
    };
    document.apply(resolveConflict(document.scene(), row, choice == ConflictChoice::TakeOther).map(toOperation));
    selectConflict(document, row);
}

/// Says how much goes with the object, since some of that may have been kept by an earlier choice.
QString deletionLabel(const Scene& scene, Id object) {
    int below = 0;
    if (const auto* top = scene.find<Spatial>(object)) {
        walk(*top, [&](const Spatial& spatial) {
            if (&spatial != top) {
                ++below;
            }
        });
    }

    if (below == 0) {
        return QObject::tr("Delete It");
    }
    return QObject::tr("Delete It and the %1 Inside").arg(below);
}

/// Lists the conflicts that a merge left in the level, with a button for each version of the chosen one. It is not
/// modal, so that the designer can look at each object before choosing, and it deletes itself when it closes.
class ConflictsDialog final : public FormDialog {
public:
    ConflictsDialog(const ActionRegistry& registry, OpenLevel& level)
        : FormDialog(&registry.window(), QObject::tr("Merge Conflicts")), m_document(level.document()) {
        setAttribute(Qt::WA_DeleteOnClose);
        addActions({registry["edit.undo"], registry["edit.redo"]});
        m_list->setSelectionMode(QAbstractItemView::SingleSelection);

        m_keep = textButton({}, QObject::tr("Leave the level as it is, and take the conflict off the list"),
                            [this] { settleConflict(m_document, m_list->currentRow(), ConflictChoice::KeepLevel); });
        m_takeOther = textButton({}, QObject::tr("Switch to the version that the merge did not use"), [this] {
            settleConflict(m_document, m_list->currentRow(), ConflictChoice::TakeOther);
        });
        m_buttons->setLayout(rowOf({m_keep, m_takeOther, nullptr}));

        connect(&level, &OpenLevel::settled, this, [this] { refresh(); });
        connect(m_list, &QListWidget::currentRowChanged, this, [this](int row) {
            selectConflict(m_document, row);
            // The list must not be filled again in the middle of its own signal.
            QTimer::singleShot(0, m_list, [this] { refresh(); });
        });
        refresh();
        selectConflict(m_document, 0);

        addWide(m_note);
        addWide(m_list);
        addWide(m_buttons);
        resize(620, 340);
    }

private:
    void refresh() {
        const std::vector<MergeConflict> conflicts = conflictsOf(m_document.scene());

        // The same row stays chosen, so after a choice that is the next conflict.
        const QSignalBlocker quiet(m_list);
        const int row = std::max(m_list->currentRow(), 0);
        m_list->clear();
        for (const MergeConflict& conflict : conflicts) {
            m_list->addItem(toQString(conflict.message));
        }
        m_list->setCurrentRow(std::min(row, m_list->count() - 1));

        const MergeConflict* chosen = conflicts.empty() ? nullptr : &conflicts[m_list->currentRow()];
        m_buttons->setEnabled(chosen != nullptr);
        if (chosen && chosen->kind == MergeConflict::Deleted) {
            m_keep->setText(QObject::tr("Keep It"));
            m_takeOther->setText(deletionLabel(m_document.scene(), chosen->object));
        } else {
            m_keep->setText(QObject::tr("Keep Ours"));
            m_takeOther->setText(QObject::tr("Take Theirs"));
        }

        if (conflicts.empty()) {
            m_note->setText(QObject::tr("No conflicts are left. Save the level to finish the merge."));
        } else {
            m_note->setText(QObject::tr("Two people changed the same things. Choose a version of each."));
        }
    }

    Document& m_document;
    QLabel* m_note = noteLabel();
    QListWidget* m_list = sentenceList({}, QObject::tr("Conflicts"));
    QWidget* m_buttons = new QWidget;
    QPushButton* m_keep = nullptr;
    QPushButton* m_takeOther = nullptr;
};

} // namespace

void showMergeConflicts(const ActionRegistry& actions, OpenLevel& level) {
    auto* dialog = new ConflictsDialog(actions, level);
    dialog->show();
}

} // namespace diorama
