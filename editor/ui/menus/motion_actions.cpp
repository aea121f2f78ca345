#include "editor/operations/animation_edits.h"
#include "editor/operations/effect_edits.h"
#include "editor/ui/menus/add_menu.h"
#include "editor/ui/menus/context_menu.h"
#include "engine/scene/nodes/special_nodes.h"

#include <QMenu>

namespace diorama {

namespace {

void offerEffects(const AddMenu& add) {
    Document& document = add.document;
    for (const Type* type : effectTypes()) {
        add.offerAction({.id = "effect." + toQString(type->name),
                         .text = translated(type->label),
                         .enabled = hasSelection(document)},
                        [&document, type] { document.apply(addEffect(document, *type)); });
    }

    add.menu->addSeparator();
    for (const Type* type : {&Billboard::staticType(), &ManualSwitchNode::staticType()}) {
        add.offerAction({.id = "add." + toQString(type->name),
                         .text = translated(type->label),
                         .icon = type->name,
                         .enabled = hasSelection(document)},
                        [&, type] { document.apply(groupAs(document, *type, add.settings.gridStep)); });
    }
}

void offerControllers(const AddMenu& add) {
    const auto offer = [&add](const QString& id, const QString& text, ControllerPreset preset) {
        add.offerAction({.id = id, .text = text, .enabled = hasSelection(add.document)},
                        [&add, preset] { add.document.apply(addController(add.document, preset)); });
    };

    offer("controller.spin", QObject::tr("Spin"), ControllerPreset::Spin);
    offer("controller.scroll", QObject::tr("Scroll Texture"), ControllerPreset::Scroll);
    offer("controller.path", QObject::tr("Follow Path"), ControllerPreset::FollowPath);
    offer("controller.reach", QObject::tr("Reach for a Goal"), ControllerPreset::InverseKinematics);
}

void offerEmitters(const AddMenu& add) {
    const auto offer = [&add](const QString& id, const QString& text, EmitterPreset preset) {
        add.offerAction({id, text}, [&add, preset] {
            add.document.apply(addEmitter(add.document, preset, add.contextMenu.placeForNew()));
        });
    };

    offer("add.fire", QObject::tr("Fire"), EmitterPreset::Fire);
    offer("add.smoke", QObject::tr("Smoke"), EmitterPreset::Smoke);
    offer("add.rain", QObject::tr("Rain"), EmitterPreset::Rain);
}

[[maybe_unused]] const bool motionEntriesRegistered = registerAddEntries(AddGroup::Effects, 0, offerEffects) &&
                                                      registerAddEntries(AddGroup::Controllers, 0, offerControllers) &&
                                                      registerAddEntries(AddGroup::Emitters, 0, offerEmitters);

} // namespace

} // namespace diorama
