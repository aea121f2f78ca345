#include "editor/ui/dialogs/shortcut_editor.h"

#include "editor/ui/widgets/controls.h"

#include <QComboBox>
#include <QHeaderView>
#include <QKeySequence>
#include <QPushButton>
#include <QTreeWidgetItem>
#include <QVBoxLayout>

namespace diorama {

namespace {

constexpr int nameColumn = 0;
constexpr int menuColumn = 1;
constexpr int keysColumn = 2;
constexpr int conflictColumn = 3;

/// The rows of movement keys hold their Movement under this role. They follow the rows of the actions.
constexpr int movementRole = Qt::UserRole;

bool endsFlight(int key) {
    return key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Delete;
}

/// Reports the next key that is pressed in it. QKeySequenceEdit tells only what a key types, and not where it is.
class KeyPressField final : public QLineEdit {
public:
    explicit KeyPressField(std::function<void(const QKeyEvent&)> pressed) : m_pressed(std::move(pressed)) {
        setReadOnly(true);
    }

protected:
    bool event(QEvent* event) override {
        // No shortcut runs while this has the keyboard.
        if (event->type() == QEvent::ShortcutOverride) {
            event->accept();
            return true;
        }
        return QLineEdit::event(event);
    }

    void keyPressEvent(QKeyEvent* event) override {
        constexpr std::array ignored{Qt::Key_Shift,   Qt::Key_Control, Qt::Key_Alt,      Qt::Key_AltGr,  Qt::Key_Meta,
                                     Qt::Key_Super_L, Qt::Key_Super_R, Qt::Key_CapsLock, Qt::Key_unknown};
        if (event->key() != 0 && std::ranges::count(ignored, event->key()) == 0) {
            m_pressed(*event);
        }
    }

private:
    std::function<void(const QKeyEvent&)> m_pressed;
};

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

    listCommands();

    auto* keys = new KeyPressField([this](const QKeyEvent& press) {
        assign(press);
        m_list->setFocus();
    });
    keys->setAccessibleName(tr("New shortcut"));
    keys->setPlaceholderText(tr("Press the keys"));
    keys->setToolTip(tr("Click here, then press the keys for the chosen command"));
    connect(m_list, &QTreeWidget::itemActivated, keys, qOverload<>(&QWidget::setFocus));

    QPushButton* removeButton =
        textButton(tr("Remove"), tr("Leave the command without a shortcut"), [this] { unassign(); });
    QPushButton* closeButton = textButton(tr("Close"), {}, [this] { accept(); });
    setStyleFlag(m_conflicts, "error", true);

    auto* column = new QVBoxLayout(this);
    column->addLayout(rowOf({m_filter, plainLabel(tr("  Preset")), keymap}));
    column->addWidget(m_list);
    column->addLayout(rowOf({plainLabel(tr("New shortcut ")), keys, removeButton, nullptr, m_conflicts, closeButton}));

    // Enter activates a row, and must not also press a button.
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }
    refresh();
}

void ShortcutEditor::listCommands() {
    m_list->setHeaderLabels({tr("Command"), tr("Menu"), tr("Shortcut"), tr("Conflicts with")});
    m_list->setRootIsDecorated(false);

    for (const ActionRegistry::Entry& entry : m_registry.entries()) {
        m_list->addTopLevelItem(new QTreeWidgetItem({plainText(entry.spec.text), entry.menu}));
    }
    for (const Movement movement : MovementKeys::all()) {
        auto* item = new QTreeWidgetItem({MovementKeys::nameOf(movement), tr("Flying and walking")});
        item->setData(nameColumn, movementRole, static_cast<int>(movement));
        m_list->addTopLevelItem(item);
    }

    // With a precision of -1, the columns fit every row, and not only the first ones.
    m_list->header()->setResizeContentsPrecision(-1);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->setCurrentItem(m_list->topLevelItem(0));
}

std::optional<Movement> ShortcutEditor::chosenMovement() const {
    const QVariant movement = m_list->currentItem()->data(nameColumn, movementRole);
    if (movement.isNull()) {
        return std::nullopt;
    }
    return static_cast<Movement>(movement.toInt());
}

void ShortcutEditor::assign(const QKeyEvent& press) {
    if (!m_list->currentItem()) {
        return;
    }
    const std::optional<Movement> movement = chosenMovement();
    if (movement && endsFlight(press.key())) {
        m_conflicts->setText(tr("That key ends flying and walking, so it cannot move.  "));
        return;
    }

    if (movement) {
        m_registry.movementKeys().bind(*movement, positionOf(press));
    } else {
        m_registry.setShortcuts(chosenId(), {QKeySequence(shortcutOf(press))});
    }
    refresh();
}

void ShortcutEditor::unassign() {
    if (!m_list->currentItem()) {
        return;
    }
    if (const std::optional<Movement> movement = chosenMovement()) {
        m_registry.movementKeys().bind(*movement, KeyPosition::None);
    } else {
        m_registry.setShortcuts(chosenId(), {});
    }
    refresh();
}

QString ShortcutEditor::chosenId() const {
    return m_registry.entries()[m_list->currentIndex().row()].spec.id;
}

void ShortcutEditor::refresh() {
    int row = 0;
    int conflicting = 0;
    const auto fillRow = [&](const QString& keys, const QStringList& conflicts) {
        QTreeWidgetItem* item = m_list->topLevelItem(row++);
        item->setText(keysColumn, keys);
        item->setText(conflictColumn, conflicts.join(", "));
        item->setForeground(conflictColumn, palette().brightText());
        item->setForeground(menuColumn, palette().placeholderText());

        const auto matchesSearch = [&](int column) {
            return item->text(column).contains(m_filter->text(), Qt::CaseInsensitive);
        };
        item->setHidden(!matchesSearch(nameColumn) && !matchesSearch(menuColumn) && !matchesSearch(keysColumn));

        if (!conflicts.isEmpty()) {
            ++conflicting;
        }
    };

    const KeyboardLayout keyboard;
    for (const ActionRegistry::Entry& entry : m_registry.entries()) {
        fillRow(QKeySequence::listToString(entry.action->shortcuts(), QKeySequence::NativeText),
                m_registry.conflictsOf(entry, keyboard));
    }
    const MovementKeys& movementKeys = m_registry.movementKeys();
    for (const Movement movement : MovementKeys::all()) {
        fillRow(labelOf(movementKeys.position(movement)), movementKeys.conflictsOf(movement));
    }

    m_conflicts->setText(conflicting > 0 ? tr("Commands with a conflict: %1  ").arg(conflicting) : QString());
}

} // namespace diorama
