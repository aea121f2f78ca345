#pragma once

#include "editor/ui/workbench.h"

namespace diorama {

/// The level's layers, each with its colour, name and switches.
QWidget* makeLayersPanel(Workbench& workbench);

/// What `diorama check` would list, kept up to date while it shows.
QWidget* makeProblemsPanel(Workbench& workbench);

/// Also adds the action that plays to `menu`.
QWidget* makeTimeline(Workbench& workbench, QMenu* menu);

/// The models and prefabs in the project's folders.
QWidget* makeAssetBrowser(Workbench& workbench);

} // namespace diorama
