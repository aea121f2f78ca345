#include "editor/ui/panels/outliner.h"

#include "editor/ui/panels/outliner_tree.h"
#include "editor/ui/widgets/controls.h"

#include <QHBoxLayout>
#include <QLineEdit>
#include <QVBoxLayout>

namespace diorama {

Outliner::Outliner(Workbench& workbench) : m_tree(new OutlinerTree(workbench)), m_filter(m_tree->makeFilter()) {
    QHBoxLayout* top = rowOf({m_filter});
    top->setContentsMargins(4, 4, 4, 0);
    QVBoxLayout* column = columnIn(this);
    column->addLayout(top);
    column->addWidget(m_tree);
    m_filter->setToolTip(tr("Enter selects everything that matches"));
    connect(m_filter, &QLineEdit::returnPressed, this, [this, &workbench] {
        std::vector<Id> matches;
        for (int row = 1; m_tree->rows().isFiltered() && row < m_tree->rows().count(); ++row) {
            if (const Spatial* spatial = m_tree->rows().at(row); m_tree->rows().matches(*spatial)) {
                matches.push_back(spatial->id);
            }
        }
        if (!matches.empty()) {
            workbench.document.select(matches);
        }
        emit workbench.focusReleased();
    });
    connect(&workbench.document, &Document::sceneReset, m_filter, &QLineEdit::clear);
}

void Outliner::renameActive() {
    m_tree->renameActive();
}

void Outliner::focusFilter() {
    m_filter->setFocus();
    m_filter->selectAll();
}

} // namespace diorama
