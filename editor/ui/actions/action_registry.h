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

struct ActionSpec {
    /// Never translated, and never changed: saved shortcuts go by it.
    QString id;
    QString text;
    /// In the default keymap, as QKeySequence::listFromString reads them.
    QString shortcuts;
    std::string_view icon;
    /// Empty for an action that can always be used.
    std::function<bool()> enabled;
    /// Makes it a check box.
    std::function<bool()> checked;
};

/// Every command of the editor. Menus, the toolbar, the palette and the shortcut editor all show these same actions.
///
/// Before an action runs, a drag in progress is cancelled, and a field takes the text that is being typed into it.
class ActionRegistry final : public QObject {
    Q_OBJECT

public:
    struct Entry {
        ActionSpec spec;
        /// Such as "View › Layout".
        QString menu;
        QAction* action = nullptr;
    };

    ActionRegistry(QMainWindow& window, Document& document);

    /// The window that the actions work in. It is the parent of the dialogs that they open.
    [[nodiscard]] QMainWindow& window() const { return m_window; }

    QAction* add(QMenu* menu, ActionSpec spec, std::function<void()> run);
    /// Asserts that there is one.
    [[nodiscard]] QAction* operator[](const QString& id) const;
    [[nodiscard]] const std::vector<Entry>& entries() const { return m_entries; }

    /// Brings what is enabled and checked up to date.
    void refresh();
    /// Whether the action that is running had to cancel a drag first.
    [[nodiscard]] bool cancelledDrag() const { return m_cancelledDrag; }

    [[nodiscard]] Keymap keymap() const { return m_keymap; }
    /// Drops the designer's own shortcuts and movement keys. Like those, it is remembered.
    void setKeymap(Keymap keymap);
    void setShortcuts(const QString& id, const Shortcuts& shortcuts);
    /// The names of the other actions, and of the menus, that a press of this one's shortcuts also means.
    [[nodiscard]] QStringList conflictsOf(const Entry& entry, const KeyboardLayout& layout = {}) const;

    [[nodiscard]] MovementKeys& movementKeys() { return m_movementKeys; }
    [[nodiscard]] const MovementKeys& movementKeys() const { return m_movementKeys; }

signals:
    void aboutToRun(QPrivateSignal);
    void ran(QPrivateSignal);

private:
    void applyShortcuts(const Entry& entry) const;

    QMainWindow& m_window;
    Document& m_document;
    Keymap m_keymap;
    QVariantMap m_own;
    MovementKeys m_movementKeys;
    std::vector<Entry> m_entries;
    bool m_cancelledDrag = false;
};

/// An action's text without its & and its dots.
QString plainText(QString caption);

/// Makes an ActionSpec::enabled for an action that works on the selection.
inline std::function<bool()> hasSelection(const Document& document) {
    return [&document] { return !document.selection().isEmpty(); };
}

} // namespace diorama
