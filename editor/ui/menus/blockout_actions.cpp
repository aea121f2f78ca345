#include "editor/operations/brush_edits.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/operations/rooms/baking.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

namespace {

/// Shows the lengths among the blockout tools' options side by side.
void editBlockoutSizes(QWidget* parent, ToolSettings& tools, Toolbox& toolbox) {
    FormDialog dialog(parent, QObject::tr("Blockout Sizes"));
    for (Tool* tool : toolbox.tools()) {
        if (tool->description().group != ToolGroup::Blockout) {
            continue;
        }

        const QString toolName = plainText(tool->description().name);
        for (const ToolOption& option : tool->options(tools)) {
            if (option.kind == ToolOption::Kind::Number) {
                dialog.addNumber(QObject::tr("%1: %2").arg(toolName, option.label), option.get(),
                                 {.min = option.min, .max = option.max, .unit = option.unit}, option.set);
            }
        }
    }

    dialog.exec();
    toolbox.noteOptionsChanged();
}

Operation gridSurfacesOperation(const Scene& scene) {
    Operation operation{.text = QObject::tr("Add Grid Surfaces"),
                        .note = QObject::tr("The grid surfaces are in the Surfaces panel.")};
    addGridSurfaces(scene, operation.command);
    return operation;
}

} // namespace

void addBlockoutActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools,
                        Toolbox& toolbox) {
    addToolGroup(menu, actions, tools, toolbox, ToolGroup::Blockout);
    actions.add(menu, {"blockout.sizes", QObject::tr("Si&zes…")},
                [&] { editBlockoutSizes(&actions.window(), tools, toolbox); });

    const auto add = [&](ActionSpec spec, const RepeatableOperation& operation) {
        addRepeatableAction(menu, actions, document, std::move(spec), operation);
    };
    menu->addSeparator();
    addRoomActions(menu, actions, document);

    menu->addSeparator();
    add({"blockout.subtract", QObject::tr("&Subtract"), "Ctrl+K"}, subtractSelection);
    add({"blockout.hollow", QObject::tr("&Hollow"), "Ctrl+Shift+K"},
        [&tools](const Document& current) { return hollowSelection(current, tools.wall); });
    add({"blockout.merge", QObject::tr("&Merge"), "Ctrl+J"}, mergeSelection);
    add({"blockout.intersect", QObject::tr("&Intersect"), "Ctrl+Shift+J"}, intersectSelection);
    add({"blockout.convert", QObject::tr("Convert to &Brushes")}, convertToBrushes);
    addCutterActions(menu, actions, document);

    menu->addSeparator();
    add({"blockout.lock", QObject::tr("&Lock Textures")},
        [](const Document& current) { return setTextureLock(selectedSolids(current), true); });
    add({"blockout.unlock", QObject::tr("Align Textures with the &World")},
        [](const Document& current) { return setTextureLock(selectedSolids(current), false); });
    actions.add(menu, {"blockout.grids", QObject::tr("Add &Grid Surfaces")},
                [&] { document.apply(gridSurfacesOperation(document.scene())); });
}

} // namespace diorama
