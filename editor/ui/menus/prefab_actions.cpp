#include "editor/operations/creation.h"
#include "editor/operations/prefab_edits.h"
#include "editor/tools/stamp_tool.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/widgets/focus.h"
#include "engine/format/scene_file.h"

#include <QMenu>

namespace diorama {

namespace {

/// Applies an operation that has written a prefab's file, and has what shows that file catch up.
void applyPrefabWrite(OpenLevel& level, StampTool& stamp, Result<Operation> operation) {
    level.document().apply(std::move(operation));

    // The file may be the stamp's piece, and it may be new to the asset browser.
    if (stamp.piece) {
        stamp.piece = PrefabLoader(level.document().file()).load(stamp.piece->file);
    }
    level.reloadProject();
}

/// Suggests a file beside the level that is named after the active object. The result is empty if it is cancelled.
Path askWhereToSavePrefab(QWidget* parent, const Document& document) {
    const Path name = fileNamePart(displayName(*document.active()).toStdString()).append(sceneExtension);
    return askWhereToSave(parent, QObject::tr("Make Prefab"), "prefabs",
                          {{QObject::tr("Diorama prefabs (*.diorama)"), sceneExtension}},
                          document.file().parent_path() / name);
}

void replaceWithChosenAsset(Document& document, const StampTool& stamp) {
    // The handle is copied, so that Repeat Last uses this asset even after another has been chosen.
    document.perform([piece = stamp.piece](const Document& current) { return replaceSelection(current, *piece); });
}

} // namespace

void addPrefabActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, ToolSettings& tools, Toolbox& toolbox) {
    Document& document = level.document();
    auto& stamp = toolbox.get<StampTool>();
    const auto canReplace = [&document, &stamp] { return stamp.piece && !document.selection().isEmpty(); };
    const auto hasPrefab = [&document] { return !selectedPrefabs(document).empty(); };
    const auto isEditing = [&document] { return openPrefabOf(document.scene()) != nullptr; };
    const auto canBeginEditing = [hasPrefab, isEditing] { return hasPrefab() && !isEditing(); };

    addToolGroup(menu, actions, tools, toolbox, ToolGroup::Prefab);
    // The stamp's keys go to a pane, so one needs the keyboard even before the pointer has moved.
    QObject::connect(actions[stamp.description().id], &QAction::triggered, menu,
                     [&actions] { returnFocusToPane(actions.window()); });

    actions.add(
        menu,
        {.id = "prefab.replace", .text = QObject::tr("&Replace Selected with the Chosen Asset"), .enabled = canReplace},
        [&] { replaceWithChosenAsset(document, stamp); });

    menu->addSeparator();
    actions.add(menu, {"prefab.make", QObject::tr("&Make Prefab…"), "Ctrl+Shift+M", "prefab", hasSelection(document)},
                [&] {
                    const Path file = askWhereToSavePrefab(&actions.window(), document);
                    if (!file.empty()) {
                        applyPrefabWrite(level, stamp, makePrefab(document, file, tools.gridStep));
                    }
                });
    actions.add(
        menu, {.id = "prefab.edit", .text = QObject::tr("&Edit in Place"), .icon = "edit", .enabled = canBeginEditing},
        [&] { document.apply(openPrefab(document, *selectedPrefabs(document).back())); });
    actions.add(menu,
                {.id = "prefab.finish", .text = QObject::tr("&Finish Editing"), .icon = "check", .enabled = isEditing},
                [&] { applyPrefabWrite(level, stamp, closePrefab(document, true)); });
    actions.add(menu, {.id = "prefab.discard", .text = QObject::tr("&Discard Prefab Edits"), .enabled = isEditing},
                [&] { document.apply(closePrefab(document, false)); });
    actions.add(menu, {.id = "prefab.unpack", .text = QObject::tr("&Unpack"), .enabled = hasPrefab},
                [&] { document.apply(unpackSelection(document)); });
}

} // namespace diorama
