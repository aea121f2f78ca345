#pragma once

#include "editor/ui/workbench.h"

class QLineEdit;

namespace diorama {

class OutlinerTree;

/// The scene's tree under its filter.
class Outliner final : public QWidget {
    Q_OBJECT

public:
    explicit Outliner(Workbench& workbench);

    void renameActive();
    void focusFilter();

private:
    OutlinerTree* m_tree;
    QLineEdit* m_filter;
};

} // namespace diorama
