#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/preferences.h"

#include <QMenu>

class QToolBar;

namespace diorama {

/// Makes the main toolbar. It shows actions that the menus register, so those must be filled first.
QToolBar* makeToolBar(const ActionRegistry& actions, Preferences& preferences, const Toolbox& toolbox, QMenu* addMenu);

} // namespace diorama
