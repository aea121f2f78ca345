#include "editor/tools/transform/transform_drag.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/panes/pane_area.h"

#include <QMenu>

namespace diorama {

namespace {

/// Adds a submenu of an option's choices. Each entry sets the option and takes up the tool.
void addChoiceMenu(QMenu* menu, ActionRegistry& actions, Toolbox& toolbox, Tool& tool, const ToolOption& option) {
    QMenu* choices = menu->addMenu(option.menuTitle);
    for (int i = 0; i < option.choices.size(); ++i) {
        const ActionSpec spec{.id = option.key + '.' + option.choices[i].key,
                              .text = option.choices[i].label,
                              .checked = [option, i] { return option.get() == i; }};
        actions.add(choices, spec, [&toolbox, &tool, option, i] {
            option.set(i);
            toolbox.noteOptionsChanged();
            toolbox.take(tool);
        });
    }
}

/// Adds actions that set the preferences which tools share. The actions outlive it, so they never capture `this`.
class SettingActions {
public:
    SettingActions(ActionRegistry& actions, Toolbox& toolbox) : m_actions(actions), m_toolbox(toolbox) {}

    template <class T>
    void addChoice(QMenu* menu, ActionSpec spec, T& setting, T value) const {
        spec.checked = [&setting, value] { return setting == value; };
        m_actions.add(menu, std::move(spec), [&toolbox = m_toolbox, &setting, value] {
            setting = value;
            toolbox.noteOptionsChanged();
        });
    }

    void addSwitch(QMenu* menu, ActionSpec spec, bool& setting) const {
        spec.checked = [&setting] { return setting; };
        m_actions.add(menu, std::move(spec), [&toolbox = m_toolbox, &setting] {
            setting = !setting;
            toolbox.noteOptionsChanged();
        });
    }

private:
    ActionRegistry& m_actions;
    Toolbox& m_toolbox;
};

void addTransformActions(QMenu* menu, ActionRegistry& actions, const Document& document, PaneArea& panes) {
    const auto add = [&](const QString& id, const QString& text, const QString& keys, TransformKind kind) {
        actions.add(menu, {.id = id, .text = text, .shortcuts = keys, .enabled = hasSelection(document)},
                    [&panes, kind] {
                        panes.viewport().setFocus();
                        panes.viewport().controller().begin(transformWithPointer(kind));
                    });
    };
    add("transform.move", QObject::tr("Move with the Pointer"), "G", TransformKind::Move);
    add("transform.rotate", QObject::tr("Rotate with the Pointer"), {}, TransformKind::Rotate);
    add("transform.scale", QObject::tr("Scale with the Pointer"), {}, TransformKind::Scale);
}

void scaleGridStep(Preferences& preferences, double factor) {
    double& step = preferences.tools.gridStep;
    step = std::clamp(step * factor, minGridStep, maxGridStep);
    preferences.markChanged();
}

} // namespace

void addToolAction(QMenu* menu, ActionRegistry& actions, Toolbox& toolbox, Tool& tool) {
    const ToolDescription& described = tool.description();
    const ActionSpec spec{.id = described.id,
                          .text = described.name,
                          .shortcuts = described.keys,
                          .icon = described.icon,
                          .checked = [&toolbox, &tool] { return &toolbox.current() == &tool; }};
    actions.add(menu, spec, [&toolbox, &tool] { toolbox.take(tool); });
}

void addToolGroup(QMenu* menu, ActionRegistry& actions, ToolSettings& settings, Toolbox& toolbox, ToolGroup group) {
    for (Tool* tool : toolbox.tools()) {
        if (tool->description().group != group) {
            continue;
        }

        addToolAction(menu, actions, toolbox, *tool);
        for (const ToolOption& option : tool->options(settings)) {
            if (!option.menuTitle.isEmpty()) {
                addChoiceMenu(menu, actions, toolbox, *tool, option);
            }
        }
    }
}

void addToolActions(QMenu* menu, ActionRegistry& actions, const Document& document, Preferences& preferences,
                    Toolbox& toolbox, PaneArea& panes) {
    ToolSettings& tools = preferences.tools;
    addToolGroup(menu, actions, tools, toolbox, ToolGroup::Transform);

    menu->addSeparator();
    addTransformActions(menu, actions, document, panes);

    menu->addSeparator();
    const SettingActions settings(actions, toolbox);
    settings.addSwitch(menu, {"tool.localSpace", QObject::tr("&Local Axes"), "T"}, tools.localSpace);
    QMenu* pivot = menu->addMenu(QObject::tr("&Pivot"));
    settings.addChoice(pivot, {"pivot.centre", QObject::tr("Centre")}, tools.pivot, PivotMode::Centre);
    settings.addChoice(pivot, {"pivot.origins", QObject::tr("Own Origins")}, tools.pivot, PivotMode::OwnOrigins);
    settings.addChoice(pivot, {"pivot.active", QObject::tr("Active Object")}, tools.pivot, PivotMode::Active);

    menu->addSeparator();
    settings.addSwitch(menu, {"snap.on", QObject::tr("S&nap"), "Y", "snap"}, tools.snap);
    QMenu* target = menu->addMenu(QObject::tr("Snap &To"));
    target->setObjectName("snapMenu");
    settings.addChoice(target, {"snap.grid", QObject::tr("Grid")}, tools.snapTarget, SnapTarget::Grid);
    settings.addChoice(target, {"snap.vertex", QObject::tr("Vertex")}, tools.snapTarget, SnapTarget::Vertex);
    settings.addChoice(target, {"snap.surface", QObject::tr("Surface")}, tools.snapTarget, SnapTarget::Surface);
    actions.add(menu, {"grid.finer", QObject::tr("&Finer Grid"), "["}, [&] { scaleGridStep(preferences, 0.5); });
    actions.add(menu, {"grid.coarser", QObject::tr("C&oarser Grid"), "]"}, [&] { scaleGridStep(preferences, 2); });
}

} // namespace diorama
