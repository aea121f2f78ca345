#include "editor/operations/creation.h"
#include "editor/operations/prefab_edits.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/menus/menus.h"
#include "engine/format/scene_file.h"

#include <QMenu>

namespace diorama {

void addPrefabActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, Preferences& preferences) {
    Document& document = level.document();
    ToolSettings& tools = preferences.tools;
    const auto hasPrefab = [&document] { return !selectedPrefabs(document).empty(); };
    const auto isEditing = [&document] { return openPrefabOf(document.scene()) != nullptr; };
    // What was written may be the piece to stamp, and is new to the browser.
    const auto applyWritten = [&](Result<Operation> operation) {
        document.apply(std::move(operation));
        tools.stamp = tools.stamp ? PrefabLoader(document.file()).load(tools.stamp->file) : nullptr;
        level.reloadProject();
    };

    addToolAction(menu, actions, preferences, {"tool.stamp", QObject::tr("&Stamp Tool"), "N", "stamp"}, Tool::Stamp);
    actions.add(menu,
                {"prefab.replace",
                 QObject::tr("&Replace Selected with the Chosen Asset"),
                 {},
                 {},
                 [&] { return tools.stamp && !document.selection().isEmpty(); }},
                [&] {
                    document.perform(
                        [piece = tools.stamp](const Document& current) { return replaceSelection(current, *piece); });
                });
    menu->addSeparator();
    actions.add(menu, {"prefab.make", QObject::tr("&Make Prefab…"), "Ctrl+Shift+M", "prefab", hasSelection(document)},
                [&, applyWritten] {
                    const Path name =
                        fileNamePart(displayName(*document.active()).toStdString()).append(sceneExtension);
                    const Path file = askWhereToSave(&actions.window(), QObject::tr("Make Prefab"), "prefabs",
                                                     {{QObject::tr("Diorama prefabs (*.diorama)"), sceneExtension}},
                                                     document.file().parent_path() / name);
                    if (!file.empty()) {
                        applyWritten(makePrefab(document, file, tools.gridStep));
                    }
                });
    actions.add(menu,
                {"prefab.edit", QObject::tr("&Edit in Place"), {}, "edit", [=] { return hasPrefab() && !isEditing(); }},
                [&] { document.apply(openPrefab(document, *selectedPrefabs(document).back())); });
    actions.add(menu, {"prefab.finish", QObject::tr("&Finish Editing"), {}, "check", isEditing},
                [&, applyWritten] { applyWritten(closePrefab(document, true)); });
    actions.add(menu, {"prefab.discard", QObject::tr("&Discard Prefab Edits"), {}, {}, isEditing},
                [&] { document.apply(closePrefab(document, false)); });
    actions.add(menu, {"prefab.unpack", QObject::tr("&Unpack"), {}, {}, hasPrefab},
                [&] { document.apply(unpackSelection(document)); });
}

} // namespace diorama
