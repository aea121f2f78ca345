#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QTreeWidget>

namespace diorama {

/// Lists every action and movement with its keys, and marks those that share one. Changes take effect at once.
class ShortcutEditor final : public QDialog {
    Q_OBJECT

public:
    ShortcutEditor(QWidget* parent, ActionRegistry& registry);

private:
    void listCommands();
    /// Fills in the keys and conflicts of every row, and hides the rows that do not match the search.
    void refresh();
    void assign(const QKeyEvent& press);
    void unassign();
    /// It is unset if the chosen row is an action's.
    [[nodiscard]] std::optional<Movement> chosenMovement() const;
    [[nodiscard]] QString chosenId() const;

    ActionRegistry& m_registry;
    QLineEdit* m_filter;
    QTreeWidget* m_list;
    QLabel* m_conflicts;
};

} // namespace diorama
