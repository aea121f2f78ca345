#include "editor/operations/brush_edits.h"
#include "editor/operations/grid_surfaces.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

namespace {

void editBlockoutSizes(QWidget* parent, ToolSettings& tools) {
    FormDialog dialog(parent, QObject::tr("Blockout Sizes"));
    for (const auto& [label, setting] : {std::pair(QObject::tr("Block height"), &tools.drawHeight),
                                         {QObject::tr("Room height"), &tools.roomHeight},
                                         {QObject::tr("Wall thickness"), &tools.wall}}) {
        dialog.addNumber(label, *setting, {.min = 0.01, .max = 1000, .unit = "m"},
                         [setting = setting](double value) { *setting = value; });
    }
    dialog.exec();
}

} // namespace

void addBlockoutActions(QMenu* menu, ActionRegistry& actions, OpenLevel& level, Preferences& preferences) {
    Document& document = level.document();
    ToolSettings& tools = preferences.tools;
    addToolAction(menu, actions, preferences, {"tool.draw", QObject::tr("&Draw Tool"), "D", "draw"}, Tool::Draw);
    QMenu* forms = menu->addMenu(QObject::tr("&Form to Draw"));
    forms->setObjectName("formMenu");
    const std::vector<Choice>& choices = Block::staticType().find("form")->choices;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        const auto form = static_cast<BlockForm>(i);
        actions.add(forms,
                    {"form." + toQString(choices[i].key),
                     translated(choices[i].label),
                     {},
                     {},
                     {},
                     [&tools, form] { return tools.form == form; }},
                    [&, form] {
                        tools.form = form;
                        tools.tool = Tool::Draw;
                        preferences.markToolsChanged();
                    });
    }
    addToolAction(menu, actions, preferences, {"tool.room", QObject::tr("&Room Tool"), "Shift+O", "room"}, Tool::Room);
    addToolAction(menu, actions, preferences, {"tool.opening", QObject::tr("&Opening Tool"), "O", "opening"},
                  Tool::Opening);
    addToolAction(menu, actions, preferences, {"tool.face", QObject::tr("F&ace Tool"), "Shift+V", "face"}, Tool::Face);
    addToolAction(menu, actions, preferences, {"tool.vertex", QObject::tr("&Vertex Tool"), "V", "vertex"},
                  Tool::Vertex);
    addToolAction(menu, actions, preferences, {"tool.clip", QObject::tr("&Clip Tool"), "K", "clip"}, Tool::Clip);
    actions.add(menu, {"blockout.sizes", QObject::tr("Si&zes…")}, [&] { editBlockoutSizes(&actions.window(), tools); });
    menu->addSeparator();

    const auto add = [&](const QString& id, const QString& text, const QString& keys,
                         const RepeatableOperation& recipe) {
        actions.add(menu, {"blockout." + id, text, keys, {}, hasSelection(document)},
                    [&document, recipe] { document.perform(recipe); });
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
    QObject::connect(&level, &OpenLevel::surfaceChosen, menu,
                     [&tools](Id surface) { tools.surface = surface ? surface : tools.surface; });
}

} // namespace diorama
