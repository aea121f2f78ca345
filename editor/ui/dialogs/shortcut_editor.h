#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QTreeWidget>

namespace diorama {

/// Lists every action with its keys, and marks those that share one. Changes take effect at once.
class ShortcutEditor final : public QDialog {
    Q_OBJECT

public:
    ShortcutEditor(QWidget* parent, ActionRegistry& registry);

private:
    void refresh();
    void assign(const Shortcuts& shortcuts);

    ActionRegistry& m_registry;
    QLineEdit* m_filter;
    QTreeWidget* m_list;
    QLabel* m_conflicts;
};

} // namespace diorama
