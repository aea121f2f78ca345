#pragma once

#include "editor/ui/files/file_session.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/ui/workbench.h"

#include <QMenu>

namespace diorama {

// Each fills one menu with the actions of one topic.

void addFileActions(QMenu* menu, Workbench& workbench, FileSession& session, PaneArea& panes);
void addEditActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addSelectActions(QMenu* menu, Workbench& workbench);
void addCreateActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addMarkerActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
/// Follows the project file.
void addEntityActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addEffectAndMotionActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addBlockoutActions(QMenu* menu, Workbench& workbench);
void addPrefabActions(QMenu* menu, Workbench& workbench);
void addPlayerActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addArrangeActions(QMenu* menu, Workbench& workbench);
void addToolActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
/// Also fills the menus in the panes' headers.
void addViewActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
/// Also adds the plugins' panels to the window.
void addPluginActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addHelpActions(QMenu* menu, Workbench& workbench, FileSession& session);

void addToolAction(QMenu* menu, Workbench& workbench, ActionSpec spec, Tool tool);

/// Where the context menu was opened, if that is what is being used, or else in the middle of the current pane.
Vec3 placeForNew(const Workbench& workbench, const PaneArea& panes);

/// For ActionSpec::enabled.
inline std::function<bool()> hasSelection(const Document& document) {
    return [&document] { return !document.selection().isEmpty(); };
}

} // namespace diorama
