#include "editor/ui/dialogs/shortcut_editor.h"

#include "editor/ui/widgets/controls.h"

#include <QComboBox>
#include <QHeaderView>
#include <QKeySequence>
#include <QKeySequenceEdit>
#include <QPushButton>
#include <QTreeWidgetItem>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr int nameColumn = 0;
constexpr int menuColumn = 1;
constexpr int keysColumn = 2;
constexpr int conflictColumn = 3;

} // namespace

ShortcutEditor::ShortcutEditor(QWidget* parent, ActionRegistry& registry)
    : QDialog(parent), m_registry(registry), m_filter(new QLineEdit), m_list(new QTreeWidget),
      m_conflicts(plainLabel()) {
    setWindowTitle(tr("Keyboard Shortcuts"));
    resize(880, 520);
    m_filter->setPlaceholderText(tr("Search commands and keys"));
    m_filter->setClearButtonEnabled(true);
    connect(m_filter, &QLineEdit::textChanged, this, &ShortcutEditor::refresh);

    QComboBox* keymap = comboBox();
    keymap->addItems({tr("Godot (default)"), tr("Blender"), tr("TrenchBroom")});
    keymap->setCurrentIndex(static_cast<int>(registry.keymap()));
    keymap->setToolTip(tr("Choosing a preset replaces your own shortcuts"));
    connect(keymap, &QComboBox::activated, this, [this](int index) {
        m_registry.setKeymap(static_cast<Keymap>(index));
        refresh();
    });

    m_list->setHeaderLabels({tr("Command"), tr("Menu"), tr("Shortcut"), tr("Conflicts with")});
    m_list->setRootIsDecorated(false);
    for (const ActionRegistry::Entry& entry : registry.entries()) {
        m_list->addTopLevelItem(new QTreeWidgetItem({plainText(entry.spec.text), entry.menu}));
    }
    m_list->header()->setResizeContentsPrecision(-1);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->setCurrentItem(m_list->topLevelItem(0));

    auto* keys = new QKeySequenceEdit;
    keys->setToolTip(tr("Click here, then press the keys for the chosen command"));
    connect(keys, &QKeySequenceEdit::keySequenceChanged, this, [this, keys](const QKeySequence& sequence) {
        if (!sequence.isEmpty()) {
            assign({QKeySequence(sequence[0])});
            keys->clear();
            m_list->setFocus();
        }
    });

    connect(m_list, &QTreeWidget::itemActivated, keys, qOverload<>(&QWidget::setFocus));
    setStyleFlag(m_conflicts, "error", true);

    auto* column = new QVBoxLayout(this);
    column->addLayout(rowOf({m_filter, plainLabel(tr("  Preset")), keymap}));
    column->addWidget(m_list);
    column->addLayout(
        rowOf({plainLabel(tr("New shortcut ")), keys,
               textButton(tr("Remove"), tr("Leave the command without a shortcut"), [this] { assign({}); }), nullptr,
               m_conflicts, textButton(tr("Close"), {}, [this] { accept(); })}));
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }
    refresh();
}

void ShortcutEditor::assign(const Shortcuts& shortcuts) {
    if (const int row = m_list->currentIndex().row(); row >= 0) {
        m_registry.setShortcuts(m_registry.entries()[row].spec.id, shortcuts);
        refresh();
    }
}

void ShortcutEditor::refresh() {
    int conflicting = 0;
    for (int row = 0; row < m_list->topLevelItemCount(); ++row) {
        const ActionRegistry::Entry& entry = m_registry.entries()[row];
        QStringList others;
        for (const ActionRegistry::Entry* other : m_registry.conflictsOf(entry)) {
            others << plainText(other->spec.text);
        }
        conflicting += others.isEmpty() ? 0 : 1;
        QTreeWidgetItem* item = m_list->topLevelItem(row);
        item->setText(keysColumn, QKeySequence::listToString(entry.action->shortcuts(), QKeySequence::NativeText));
        item->setText(conflictColumn, others.join(", "));
        item->setForeground(conflictColumn, palette().brightText());
        item->setForeground(menuColumn, palette().placeholderText());
        item->setHidden(std::ranges::none_of(std::array{nameColumn, menuColumn, keysColumn}, [&](int column) {
            return item->text(column).contains(m_filter->text(), Qt::CaseInsensitive);
        }));
    }
    m_conflicts->setText(conflicting > 0 ? tr("%1 commands share a shortcut  ").arg(conflicting) : QString());
}

} // namespace diorama
