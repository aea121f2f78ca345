#pragma once

#include "editor/ui/panes/pane_area.h"
#include "editor/ui/workbench.h"
#include "engine/render/tiling.h"

namespace diorama {

/// Asks which pane to export and how, then starts the export.
void exportImage(Workbench& workbench, const PaneArea& panes);

} // namespace diorama
