#pragma once

#include "editor/ui/panes/pane_area.h"

namespace diorama {

// Panes are remembered in the user's settings, never in the scene file.

/// The layout, the docked panes and the splitters, which belong to the window.
void savePaneLayout(const PaneArea& area);
void restorePaneLayout(PaneArea& area);

/// Cameras, options and bookmarks, which belong to a file.
void saveViews(const PaneArea& area, const Path& file);
/// Returns false if nothing is known about the file.
bool restoreViews(PaneArea& area, const Path& file);

} // namespace diorama
