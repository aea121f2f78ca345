#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/preferences.h"

#include <QMenu>

class QToolBar;

namespace diorama {

/// Shows actions that the menus have registered already.
QToolBar* makeToolBar(const ActionRegistry& actions, Preferences& preferences, const Toolbox& toolbox, QMenu* addMenu);

} // namespace diorama
