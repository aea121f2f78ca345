#pragma once

#include "editor/ui/workbench.h"

#include <QFrame>
#include <QIcon>
#include <QKeyEvent>
#include <QTreeWidget>

namespace diorama {

/// Finds any action or object by the words of its name. Choosing an object selects and frames it.
class CommandPalette final : public QFrame {
    Q_OBJECT

public:
    /// Opens at once, and deletes itself when it closes.
    explicit CommandPalette(Workbench& workbench);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void search(const QString& text);
    void addRow(const QIcon& icon, const QString& name, const QString& place, const QString& keys,
                std::function<void()> run);
    void choose();

    Workbench& m_workbench;
    QTreeWidget* m_list;
    std::vector<std::function<void()>> m_choices;
};

} // namespace diorama
