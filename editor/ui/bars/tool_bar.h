#pragma once

#include "editor/ui/workbench.h"

#include <QMenu>

class QToolBar;

namespace diorama {

/// Shows actions that the menus have registered already.
QToolBar* makeToolBar(Workbench& workbench, QMenu* addMenu);

} // namespace diorama
