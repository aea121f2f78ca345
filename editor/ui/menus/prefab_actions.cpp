#include "editor/operations/creation.h"
#include "editor/operations/prefab_edits.h"
#include "editor/tools/stamp_tool.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/menus/menus.h"
#include "engine/format/scene_file.h"

#include <QMenu>

namespace diorama {

void addPrefabActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, ToolSettings& tools, Toolbox& toolbox) {
    Document& document = level.document();
    auto& stamp = toolbox.get<StampTool>();
    const auto hasPrefab = [&document] { return !selectedPrefabs(document).empty(); };
    const auto isEditing = [&document] { return openPrefabOf(document.scene()) != nullptr; };
    // What was written may be the piece to stamp, and is new to the browser.
    const auto applyWritten = [&](Result<Operation> operation) {
        document.apply(std::move(operation));
        if (stamp.piece) {
            stamp.piece = PrefabLoader(document.file()).load(stamp.piece->file);
        }
        level.reloadProject();
    };

    addToolGroup(menu, actions, tools, toolbox, ToolGroup::Prefab);
    actions.add(menu,
                {"prefab.replace",
                 QObject::tr("&Replace Selected with the Chosen Asset"),
                 {},
                 {},
                 [&] { return stamp.piece && !document.selection().isEmpty(); }},
                [&] {
                    document.perform(
                        [piece = stamp.piece](const Document& current) { return replaceSelection(current, *piece); });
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
