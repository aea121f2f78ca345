#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QDockWidget>
#include <QMenu>

namespace diorama {

/// An empty dock, and the entry `id` in `menu`, which brings it to the front or, if it is there, closes it.
QDockWidget* addDock(ActionRegistry& actions, QMenu* menu, const QString& id, const QString& title,
                     Qt::DockWidgetArea area);

} // namespace diorama
