#pragma once

#include "editor/persistence/autosave.h"
#include "editor/ui/panes/pane_area.h"

namespace diorama {

/// The hint, what is selected, the prefab that is being edited, and the alarm for a failing journal.
void addStatusBar(Workbench& workbench, const PaneArea& panes, const Autosave& autosave);

} // namespace diorama
