#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/open_level.h"
#include "editor/ui/state/preferences.h"

#include <QMainWindow>
#include <QMenu>

namespace diorama {

class ContextMenu;
class ExportDialog;
class FileSession;
class LevelExporter;
class PaneArea;
struct DeviceInfo;
struct Plugins;

// Each of these fills a menu with the actions of one topic, and registers them. The actions keep references to the
// arguments, so none of those may be a temporary or a local.

void addFileActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, FileSession& session, Messages& messages);
void addExportActions(QMenu* menu, ActionRegistry& actions, const Document& document, LevelExporter& levels,
                      ExportDialog& pictures);
void addEditActions(QMenu* menu, ActionRegistry& actions, Document& document, Preferences& preferences, PaneArea& panes,
                    Messages& messages);
void addSelectActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools);
void addArrangeActions(QMenu* menu, ActionRegistry& actions, Document& document, const ToolSettings& tools);
void addBlockoutActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools,
                        Toolbox& toolbox);
void addRoomActions(QMenu* menu, ActionRegistry& actions, Document& document);
/// This adds a submenu.
void addElementActions(QMenu* parent, ActionRegistry& actions, Document& document, PaneArea& panes);
void addCutterActions(QMenu* menu, ActionRegistry& actions, Document& document);
void addTextureActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools, Toolbox& toolbox);
void addPrefabActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, ToolSettings& tools, Toolbox& toolbox);
void addToolActions(QMenu* menu, ActionRegistry& actions, const Document& document, Preferences& preferences,
                    Toolbox& toolbox, PaneArea& panes);
void addWorkPlaneActions(QMenu* menu, ActionRegistry& actions, Document& document, PaneArea& panes, Messages& messages);
void addPlayerActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, PaneArea& panes, Messages& messages);
void addInsideActions(QMenu* menu, ActionRegistry& actions, Document& document, Messages& messages);
/// This also fills the menus in the panes' headers.
void addViewActions(QMenu* menu, ActionRegistry& actions, PaneArea& panes, Messages& messages);
/// This also adds the plugins' panels to the window.
void addPluginActions(QMenu* menu, ActionRegistry& actions, const Plugins& plugins, Document& document,
                      Toolbox& toolbox, const ContextMenu& contextMenu, Messages& messages);
void addHelpActions(QMenu* menu, ActionRegistry& actions, FileSession& session, const DeviceInfo& device);

/// Fills the Add menu with what types have registered. The context menu says where a new object goes.
void addCreateActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, const ToolSettings& tools,
                      PaneArea& panes, const ContextMenu& contextMenu);
/// The entries follow the project file, and are not registered.
void addEntityActions(QMenu* menu, OpenLevel& level, const ContextMenu& contextMenu);

/// Adds an action that applies an operation to the selection, and so needs one. Repeat Last can then do it again.
void addRepeatableAction(QMenu* menu, ActionRegistry& actions, Document& document, ActionSpec spec,
                         const RepeatableOperation& operation);

/// Adds the action that takes up a tool.
void addToolAction(QMenu* menu, ActionRegistry& actions, Toolbox& toolbox, Tool& tool);
/// Adds one for each tool of a group, and the submenus that their options ask for.
void addToolGroup(QMenu* menu, ActionRegistry& actions, ToolSettings& settings, Toolbox& toolbox, ToolGroup group);

} // namespace diorama
