#pragma once

#include "editor/persistence/autosave.h"
#include "editor/ui/actions/action_registry.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/state/open_level.h"

#include <QStatusBar>

namespace diorama {

/// Fills the bar with the current pane's hint, an alarm for a failing journal, the prefab that is being edited, and the
/// count of selected objects.
void fillStatusBar(QStatusBar* bar, const OpenLevel& level, const ActionRegistry& actions, const PaneArea& panes,
                   const Autosave& autosave, Messages& messages);

} // namespace diorama
