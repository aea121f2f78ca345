#include "editor/operations/brush_edits.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

namespace {

/// Shows the lengths among the blockout tools' options side by side.
void editBlockoutSizes(QWidget* parent, ToolSettings& tools, Toolbox& toolbox) {
    FormDialog dialog(parent, QObject::tr("Blockout Sizes"));
    for (Tool* tool : toolbox.tools()) {
        for (const ToolOption& option : tool->options(tools)) {
            if (tool->description().group == ToolGroup::Blockout && option.kind == ToolOption::Kind::Number) {
                dialog.addNumber(QObject::tr("%1: %2").arg(plainText(tool->description().name), option.label),
                                 option.get(), {.min = option.min, .max = option.max, .unit = option.unit}, option.set);
            }
        }
    }
    dialog.exec();
    toolbox.noteOptionsChanged();
}

} // namespace

void addBlockoutActions(QMenu* menu, ActionRegistry& actions, Document& document, ToolSettings& tools,
                        Toolbox& toolbox) {
    addToolGroup(menu, actions, tools, toolbox, ToolGroup::Blockout);
    actions.add(menu, {"blockout.sizes", QObject::tr("Si&zes…")},
                [&] { editBlockoutSizes(&actions.window(), tools, toolbox); });
    menu->addSeparator();

    const auto add = [&](const QString& id, const QString& text, const QString& keys,
                         const RepeatableOperation& operation) {
        actions.add(menu, {"blockout." + id, text, keys, {}, hasSelection(document)},
                    [&document, operation] { document.perform(operation); });
    };
    add("subtract", QObject::tr("&Subtract"), "Ctrl+K", subtractSelection);
    add("hollow", QObject::tr("&Hollow"), "Ctrl+Shift+K",
        [&tools](const Document& current) { return hollowSelection(current, tools.wall); });
    add("merge", QObject::tr("&Merge"), "Ctrl+J", mergeSelection);
    add("intersect", QObject::tr("&Intersect"), "Ctrl+Shift+J", intersectSelection);
    add("convert", QObject::tr("Convert to &Brushes"), {}, convertToBrushes);
    menu->addSeparator();
    add("lock", QObject::tr("&Lock Textures"), {},
        [](const Document& current) { return setTextureLock(selectedSolids(current), true); });
    add("unlock", QObject::tr("Align Textures with the &World"), {},
        [](const Document& current) { return setTextureLock(selectedSolids(current), false); });
    actions.add(menu, {"blockout.grids", QObject::tr("Add &Grid Surfaces")}, [&] {
        Operation operation{
            QObject::tr("Add Grid Surfaces"), {}, {}, QObject::tr("The grid surfaces are in the Surfaces panel.")};
        addGridSurfaces(document.scene(), operation.command);
        document.apply(std::move(operation));
    });
}

} // namespace diorama
