#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/open_level.h"

#include <QDockWidget>
#include <QMenu>

class QLineEdit;

namespace diorama {

class OutlinerTree;

/// The panel that shows the level's tree, under a field that filters it.
class Outliner final : public QWidget {
    Q_OBJECT

public:
    Outliner(OpenLevel& level, const ActionRegistry& registry, QMenu& contextMenu);

    void renameActive();
    void focusFilter();

private:
    /// Selects the objects that match the filter. If there are none, the selection does not change.
    void selectMatches(Document& document) const;

    OutlinerTree* m_tree;
    QLineEdit* m_filter;
};

/// Adds Rename and Find Object to the Edit menu. They bring `dock`, which holds an Outliner, to the front.
void addOutlinerActions(QMenu* menu, ActionRegistry& actions, const Document& document, QDockWidget* dock);

} // namespace diorama
