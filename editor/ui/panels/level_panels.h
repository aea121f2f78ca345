#pragma once

#include "editor/ui/workbench.h"

namespace diorama {

/// The level's layers, each with its colour, name and switches.
QWidget* makeLayersPanel(Workbench& workbench);

/// What `diorama check` would list, kept up to date while it shows.
QWidget* makeProblemsPanel(Workbench& workbench);

/// The models and prefabs in the project's folders.
QWidget* makeAssetBrowser(Workbench& workbench);

} // namespace diorama
