#include "editor/document/number_text.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"

#include <QMenu>

namespace diorama {

void addToolAction(QMenu* menu, ActionRegistry& actions, Preferences& preferences, ActionSpec spec, Tool tool) {
    spec.checked = [&preferences, tool] { return preferences.tools.tool == tool; };
    actions.add(menu, std::move(spec), [&preferences, tool] {
        preferences.tools.tool = tool;
        preferences.markToolsChanged();
    });
}

void addToolActions(QMenu* menu, ActionRegistry& actions, const Document& document, Preferences& preferences,
                    PaneArea& panes) {
    ToolSettings& tools = preferences.tools;
    const auto addChoice = [&]<class T>(QMenu* to, ActionSpec spec, T& setting, T value) {
        spec.checked = [&setting, value] { return setting == value; };
        actions.add(to, std::move(spec), [&preferences, &setting, value] {
            setting = value;
            preferences.markToolsChanged();
        });
    };
    const auto addSwitch = [&](ActionSpec spec, bool& setting) {
        spec.checked = [&setting] { return setting; };
        actions.add(menu, std::move(spec), [&preferences, &setting] {
            setting = !setting;
            preferences.markToolsChanged();
        });
    };
    addToolAction(menu, actions, preferences, {"tool.select", QObject::tr("&Select Tool"), "Q", "select"},
                  Tool::Select);
    addToolAction(menu, actions, preferences, {"tool.move", QObject::tr("&Move Tool"), "W", "move"}, Tool::Move);
    addToolAction(menu, actions, preferences, {"tool.rotate", QObject::tr("&Rotate Tool"), "E", "rotate"},
                  Tool::Rotate);
    addToolAction(menu, actions, preferences, {"tool.scale", QObject::tr("S&cale Tool"), "R", "scale"}, Tool::Scale);
    addToolAction(menu, actions, preferences, {"tool.measure", QObject::tr("M&easure Tool"), "M", "measure"},
                  Tool::Measure);
    menu->addSeparator();

    const auto addTransform = [&](const QString& id, const QString& text, const QString& keys, Tool tool) {
        actions.add(menu, {id, text, keys, {}, hasSelection(document)}, [&panes, tool] {
            panes.viewport().setFocus();
            panes.viewport().controller().beginTransform(tool);
        });
    };
    addTransform("transform.move", QObject::tr("Move with the Pointer"), "G", Tool::Move);
    addTransform("transform.rotate", QObject::tr("Rotate with the Pointer"), {}, Tool::Rotate);
    addTransform("transform.scale", QObject::tr("Scale with the Pointer"), {}, Tool::Scale);
    menu->addSeparator();

    addSwitch({"tool.localSpace", QObject::tr("&Local Axes"), "T"}, tools.localSpace);
    QMenu* pivot = menu->addMenu(QObject::tr("&Pivot"));
    pivot->setObjectName("pivotMenu");
    addChoice(pivot, {"pivot.centre", QObject::tr("Centre")}, tools.pivot, PivotMode::Centre);
    addChoice(pivot, {"pivot.origins", QObject::tr("Own Origins")}, tools.pivot, PivotMode::OwnOrigins);
    addChoice(pivot, {"pivot.active", QObject::tr("Active Object")}, tools.pivot, PivotMode::Active);
    menu->addSeparator();

    addSwitch({"snap.on", QObject::tr("S&nap"), "Y", "snap"}, tools.snap);
    QMenu* target = menu->addMenu(QObject::tr("Snap &To"));
    target->setObjectName("snapMenu");
    addChoice(target, {"snap.grid", QObject::tr("Grid")}, tools.snapTarget, SnapTarget::Grid);
    addChoice(target, {"snap.vertex", QObject::tr("Vertex")}, tools.snapTarget, SnapTarget::Vertex);
    addChoice(target, {"snap.surface", QObject::tr("Surface")}, tools.snapTarget, SnapTarget::Surface);
    const auto scaleGrid = [&preferences, &tools](double factor) {
        return [&preferences, &tools, factor] {
            tools.gridStep = std::clamp(tools.gridStep * factor, minGridStep, maxGridStep);
            preferences.markChanged();
        };
    };
    actions.add(menu, {"grid.finer", QObject::tr("&Finer Grid"), "["}, scaleGrid(0.5));
    actions.add(menu, {"grid.coarser", QObject::tr("C&oarser Grid"), "]"}, scaleGrid(2));
}

} // namespace diorama
