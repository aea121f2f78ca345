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

// Each of these fills a menu with the actions of one topic, and registers them.

void addFileActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, FileSession& session, Messages& messages);
void addExportActions(QMenu* menu, ActionRegistry& actions, const Document& document, LevelExporter& levels,
                      ExportDialog& pictures);
void addEditActions(QMenu* menu, ActionRegistry& actions, Document& document, Preferences& preferences, PaneArea& panes,
                    Messages& messages);
void addSelectActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools);
void addArrangeActions(QMenu* menu, ActionRegistry& actions, Document& document, const ToolSettings& tools);
void addBlockoutActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, Preferences& preferences);
void addPrefabActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, Preferences& preferences);
void addToolActions(QMenu* menu, ActionRegistry& actions, const Document& document, Preferences& preferences,
                    PaneArea& panes);
void addPlayerActions(QMenu* menu, ActionRegistry& actions, const Document& document, Preferences& preferences,
                      PaneArea& panes, Messages& messages);
/// This also fills the menus in the panes' headers.
void addViewActions(QMenu* menu, ActionRegistry& registry, PaneArea& panes, Messages& messages);
/// This also adds the plugins' panels to the window.
void addPluginActions(QMenu* menu, ActionRegistry& actions, const Plugins& plugins, Document& document,
                      Preferences& preferences, const ContextMenu& contextMenu, Messages& messages);
void addHelpActions(QMenu* menu, ActionRegistry& actions, FileSession& session, const DeviceInfo& device);

// These fill the Add menu, and the first calls the others. The context menu says where a new object goes.

void addCreateActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, const ToolSettings& tools,
                      PaneArea& panes, const ContextMenu& contextMenu);
void addMarkerActions(QMenu* menu, ActionRegistry& actions, Document& document, const ContextMenu& contextMenu);
void addEffectAndMotionActions(QMenu* menu, ActionRegistry& actions, Document& document, const ToolSettings& tools,
                               const ContextMenu& contextMenu);
/// The entries follow the project file, and are not registered.
void addEntityActions(QMenu* menu, OpenLevel& level, const ContextMenu& contextMenu);

/// Adds one action that makes `tool` the current one.
void addToolAction(QMenu* menu, ActionRegistry& actions, Preferences& preferences, ActionSpec spec, Tool tool);

} // namespace diorama
