#pragma once

#include "editor/document/document.h"
#include "editor/ui/actions/movement_keys.h"

#include <QAction>
#include <QKeySequence>
#include <QMainWindow>
#include <QMenu>
#include <QVariantMap>

#include <functional>

namespace diorama {

enum class Keymap : std::uint8_t { Godot, Blender, TrenchBroom };

using Shortcuts = QList<QKeySequence>;

/// Describes an action. Only the id and the text are needed.
struct ActionSpec {
    /// Saved shortcuts go by it, so it is never translated and never changed.
    QString id;
    QString text;
    /// These are its keys in the default keymap, as QKeySequence::listFromString reads them.
    QString shortcuts;
    /// It names a file in resources/icons.
    std::string_view icon;
    /// It is empty for an action that can always be used.
    std::function<bool()> enabled;
    /// If it is set, the action is a check box.
    std::function<bool()> checked;
};

/// Holds every command of the editor. Menus, the toolbar, the palette and the shortcut editor all show these same
/// actions.
///
/// Before an action runs, a drag in progress is cancelled, and a field takes the text that is being typed into it.
class ActionRegistry final : public QObject {
    Q_OBJECT

public:
    struct Entry {
        ActionSpec spec;
        /// This is the path of its menu, such as "View › Layout".
        QString menu;
        QAction* action = nullptr;
    };

    ActionRegistry(QMainWindow& window, Document& document);

    /// The window that the actions work in. It is the parent of the dialogs that they open.
    [[nodiscard]] QMainWindow& window() const { return m_window; }

    /// Makes an action, and appends it to `menu`. What `run` and `spec` capture must last as long as the window.
    QAction* add(QMenu* menu, ActionSpec spec, std::function<void()> run);
    /// Finds an action by its id, and asserts that there is one.
    [[nodiscard]] QAction* operator[](const QString& id) const;
    [[nodiscard]] const std::vector<Entry>& entries() const { return m_entries; }

    /// Brings what is enabled and checked up to date.
    void refresh();
    /// Whether the action that is running had to cancel a drag first.
    [[nodiscard]] bool cancelledDrag() const { return m_cancelledDrag; }

    [[nodiscard]] Keymap keymap() const { return m_keymap; }
    /// Changes the keymap and saves the choice. That drops the designer's own shortcuts and movement keys.
    void setKeymap(Keymap keymap);
    /// Gives an action shortcuts of the designer's own, and saves them.
    void setShortcuts(const QString& id, const Shortcuts& shortcuts);
    /// Names the other actions, and the menus, that a press of this one's shortcuts also means.
    [[nodiscard]] QStringList conflictsOf(const Entry& entry, const KeyboardLayout& layout = {}) const;

    [[nodiscard]] MovementKeys& movementKeys() { return m_movementKeys; }
    [[nodiscard]] const MovementKeys& movementKeys() const { return m_movementKeys; }

signals:
    void aboutToRun(QPrivateSignal);
    void ran(QPrivateSignal);

private:
    void applyShortcuts(const Entry& entry) const;
    void applyAllShortcuts() const;

    QMainWindow& m_window;
    Document& m_document;
    Keymap m_keymap;
    /// These are the designer's own shortcuts, by action id.
    QVariantMap m_customShortcuts;
    MovementKeys m_movementKeys;
    std::vector<Entry> m_entries;
    bool m_cancelledDrag = false;
};

/// Removes the mnemonic's & and the ellipsis from an action's text.
QString plainText(QString caption);

/// Makes an ActionSpec::enabled for an action that works on the selection.
inline std::function<bool()> hasSelection(const Document& document) {
    return [&document] { return !document.selection().isEmpty(); };
}

} // namespace diorama
