#pragma once

#include "editor/ui/panes/pane_area.h"

namespace diorama {

// Panes are remembered in the user's settings, never in the level's file.

/// Saves what belongs to the window: the layout, the docked panes and the splitters.
void savePaneLayout(const PaneArea& area);
void restorePaneLayout(PaneArea& area);

/// Saves what belongs to one file: the panes' cameras and options, and the bookmarks.
void saveViews(const PaneArea& area, const Path& file);
/// Returns false if nothing is known about the file.
bool restoreViews(PaneArea& area, const Path& file);

} // namespace diorama
