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
void addArrangeActions(QMenu* menu, Workbench& workbench);
void addToolActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
/// Also fills the menus in the panes' headers.
void addViewActions(QMenu* menu, Workbench& workbench, PaneArea& panes);
void addHelpActions(QMenu* menu, Workbench& workbench, FileSession& session);

/// For ActionSpec::enabled.
inline std::function<bool()> hasSelection(const Document& document) {
    return [&document] { return !document.selection().isEmpty(); };
}

} // namespace diorama
