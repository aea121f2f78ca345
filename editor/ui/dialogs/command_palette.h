#pragma once

#include "editor/document/document.h"
#include "editor/ui/actions/action_registry.h"

#include <QFrame>
#include <QIcon>
#include <QKeyEvent>
#include <QTreeWidget>

namespace diorama {

/// Finds any action or object by the words of its name. Choosing an object selects and frames it.
class CommandPalette final : public QFrame {
    Q_OBJECT

public:
    /// It opens at once, and deletes itself when it closes.
    CommandPalette(const ActionRegistry& registry, Document& document);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void search(const QString& text);
    void addCommandRow(const ActionRegistry::Entry& entry);
    void addObjectRow(const Spatial& spatial);
    void addRow(const QIcon& icon, const QString& name, const QString& place, const QString& keys,
                std::function<void()> run);
    void choose();

    const ActionRegistry& m_registry;
    Document& m_document;
    QTreeWidget* m_list;
    /// What each row of the list does.
    std::vector<std::function<void()>> m_choices;
};

} // namespace diorama
