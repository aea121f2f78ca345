#include "editor/operations/animation_edits.h"
#include "editor/operations/effect_edits.h"
#include "editor/ui/menus/context_menu.h"
#include "editor/ui/menus/menus.h"
#include "engine/scene/nodes/special_nodes.h"

#include <QMenu>

namespace diorama {

void addEffectAndMotionActions(QMenu* menu, ActionRegistry& actions, Document& document, const ToolSettings& tools,
                               const ContextMenu& contextMenu) {
    const auto selected = hasSelection(document);
    QMenu* effects = menu->addMenu(themedIcon("star"), QObject::tr("Effect on Selection"));
    for (const Type* type : effectTypes()) {
        actions.add(effects, {"effect." + toQString(type->name), translated(type->label), {}, {}, selected},
                    [&document, type] { document.apply(addEffect(document, *type)); });
    }
    effects->addSeparator();
    for (const Type* type : {&Billboard::staticType(), &ManualSwitchNode::staticType()}) {
        actions.add(effects, {"add." + toQString(type->name), translated(type->label), {}, type->name, selected},
                    [&, type] { document.apply(groupAs(document, *type, tools.gridStep)); });
    }

    QMenu* controllers = menu->addMenu(themedIcon("play"), QObject::tr("Controller on Selection"));
    using enum ControllerPreset;
    for (const auto& [id, text, preset] : {std::tuple("spin", QObject::tr("Spin"), Spin),
                                           {"scroll", QObject::tr("Scroll Texture"), Scroll},
                                           {"path", QObject::tr("Follow Path"), FollowPath},
                                           {"reach", QObject::tr("Reach for a Goal"), ReachForGoal}}) {
        actions.add(controllers, {QString("controller.") + id, text, {}, {}, selected},
                    [&document, preset = preset] { document.apply(addController(document, preset)); });
    }

    QMenu* emitters = menu->addMenu(themedIcon("emitter"), QObject::tr("Emitter"));
    for (const auto& [id, text, preset] : {std::tuple("fire", QObject::tr("Fire"), EmitterPreset::Fire),
                                           {"smoke", QObject::tr("Smoke"), EmitterPreset::Smoke},
                                           {"rain", QObject::tr("Rain"), EmitterPreset::Rain}}) {
        actions.add(emitters, {QString("add.") + id, text},
                    [&, preset = preset] { document.apply(addEmitter(document, preset, contextMenu.placeForNew())); });
    }
}

} // namespace diorama
