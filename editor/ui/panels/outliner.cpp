#include "editor/ui/panels/outliner.h"

#include "editor/ui/panels/outliner_tree.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"

#include <QHBoxLayout>
#include <QLineEdit>
#include <QVBoxLayout>

namespace diorama {

Outliner::Outliner(OpenLevel& level, const ActionRegistry& registry, QMenu& contextMenu)
    : m_tree(new OutlinerTree(level, registry, contextMenu)), m_filter(m_tree->makeFilter()) {
    QHBoxLayout* top = rowOf({m_filter});
    top->setContentsMargins(4, 4, 4, 0);
    QVBoxLayout* column = columnIn(this);
    column->addLayout(top);
    column->addWidget(m_tree);

    m_filter->setToolTip(tr("Enter selects everything that matches"));
    connect(m_filter, &QLineEdit::returnPressed, this, [this, &level] {
        selectMatches(level.document());
        returnFocusToPane(*this);
    });
    connect(&level.document(), &Document::sceneReset, m_filter, &QLineEdit::clear);
}

void Outliner::selectMatches(Document& document) const {
    const OutlineRows& rows = m_tree->rows();
    if (!rows.isFiltered()) {
        return;
    }

    // Row 0 is the root. The filter also shows the ancestors of what matches, and those are not selected.
    std::vector<Id> matches;
    for (int row = 1; row < rows.count(); ++row) {
        const Spatial& spatial = *rows.at(row);
        if (rows.matches(spatial)) {
            matches.push_back(spatial.id);
        }
    }

    if (!matches.empty()) {
        document.select(matches);
    }
}

void Outliner::renameActive() {
    m_tree->renameActive();
}

void Outliner::focusFilter() {
    m_filter->setFocus();
    m_filter->selectAll();
}

void addOutlinerActions(QMenu* menu, ActionRegistry& actions, const Document& document, QDockWidget* dock) {
    const auto inOutliner = [dock](void (Outliner::*run)()) {
        return [dock, run] {
            dock->show();
            dock->raise();
            dock->activateWindow();
            (static_cast<Outliner*>(dock->widget())->*run)();
        };
    };

    QAction* rename = actions.add(menu, {"edit.rename", QObject::tr("Re&name"), "F2", "edit", hasSelection(document)},
                                  inOutliner(&Outliner::renameActive));
    QAction* find = actions.add(menu, {"window.find", QObject::tr("&Find Object"), "Ctrl+F", "search"},
                                inOutliner(&Outliner::focusFilter));
    menu->insertActions(actions["edit.delete"], {find, rename});
}

} // namespace diorama
