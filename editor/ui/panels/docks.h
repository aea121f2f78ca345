#pragma once

#include "editor/ui/workbench.h"

#include <QDockWidget>
#include <QMenu>

namespace diorama {

/// An empty dock, and the entry `id` in `menu`, which brings it to the front or, if it is there, closes it.
QDockWidget* addDock(Workbench& workbench, QMenu* menu, const QString& id, const QString& title,
                     Qt::DockWidgetArea area);

/// Adds the editor's own panels in their first layout, and their commands to these menus.
void addPanels(Workbench& workbench, QMenu* windowMenu, QMenu* editMenu, QMenu* toolsMenu);

} // namespace diorama
