#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QDockWidget>
#include <QMenu>

namespace diorama {

/// Adds an empty dock to the window, and the action `id` to `menu`. The action brings the dock to the front, or closes
/// it if it is in front already.
QDockWidget* addDock(ActionRegistry& actions, QMenu* menu, const QString& id, const QString& title,
                     Qt::DockWidgetArea area);

} // namespace diorama
