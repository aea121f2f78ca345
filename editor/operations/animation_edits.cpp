#include "editor/operations/animation_edits.h"

#include "editor/document/document.h"
#include "editor/operations/creation.h"
#include "editor/operations/placement.h"
#include "engine/animation/keys.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

namespace {

/// Puts the value that an edit sets into a key. An edit of one component keeps the others as they show now.
void keyEdit(const Object& object, const SetValue& edit, Controller& keys, double time) {
    const std::string_view componentPath =
        std::string_view(edit.path).substr(std::min(keys.property.size() + 1, edit.path.size()));
    const Result<Value> value = patchedValue(*propertyAt(object.type(), keys.property), valueAt(object, keys.property),
                                             componentPath, edit.value);
    setKey(keys, time, numbersOf(value.value_or(edit.value)));
}

/// Returns where the playhead falls among a controller's keys. Past the last one, it does not loop, so that keys can be
/// added there.
double keyTime(const Controller& keys, const Playhead& playhead) {
    return tidy(playhead.time * keys.speed + keys.phase);
}

/// Returns keys for one turn about the vertical in four seconds.
Controller spinKeys(const Spatial& spatial) {
    Controller keys{.repeat = Repeat::Wrap, .property = "rotation"};
    for (int quarter = 0; quarter <= 4; ++quarter) {
        setKey(keys, quarter, numbersOf(toValue(rotationAbout({0, 1, 0}, 90 * quarter) * spatial.local.rotation)));
    }
    return keys;
}

Controller pathFollower(Id path) {
    return {.kind = ControllerKind::Follow,
            .end = 8,
            .repeat = Repeat::Wrap,
            .interpolation = Interpolation::Cubic,
            .target = path};
}

/// Returns the geometry if it has texture layers of its own, and otherwise its first surface. It may be null.
const Object* textureOwnerOf(const Spatial& spatial) {
    const Geometry* geometry = spatial.asGeometry();
    if (geometry && geometry->textures.empty()) {
        return geometry->surfaceOf(0);
    }
    return geometry;
}

Result<Operation> scrollTextures(const Document& document) {
    Operation operation{QObject::tr("Scroll Texture")};
    IdSet done;
    for (const Spatial* top : document.selectedTops()) {
        const Object* owner = textureOwnerOf(*top);
        const Value offset = owner ? valueAt(*owner, "textures/0/offset") : Value();
        if (offset.isNull() || !done.insert(owner->id).second) {
            continue;
        }

        const Vec2 from(toVec4(offset));
        operation.command.push_back(editControllers(*owner, [&](std::vector<Controller>& all) {
            all.push_back({.repeat = Repeat::Wrap,
                           .property = "textures/0/offset",
                           .times = {0, 4},
                           .values = {from.x, from.y, from.x + 1, from.y}});
        }));
    }

    if (operation.command.empty()) {
        return refusal(QObject::tr("Select an object that has a texture layer."));
    }
    return operation;
}

} // namespace

std::optional<std::size_t> keysFor(const Object& object, std::string_view path, std::string_view clip) {
    // A later controller wins over an earlier one.
    for (std::size_t i = object.controllers.size(); i-- > 0;) {
        const Controller& keys = object.controllers[i];
        if (keys.kind == ControllerKind::Keys && (std::string(path) + '/').starts_with(keys.property + '/') &&
            isActive(keys, clip) && valueAtTime(object, keys, 0)) {
            return i;
        }
    }
    return std::nullopt;
}

Edit editControllers(const Object& object, const std::function<void(std::vector<Controller>&)>& change) {
    std::vector<Controller> controllers = object.controllers;
    change(controllers);

    List list;
    for (const Controller& controller : controllers) {
        if (controller.kind != ControllerKind::Keys || !controller.times.empty()) {
            list.emplace_back(readValues(controller, Controller::staticType()));
        }
    }
    return SetValue{object.id, "controllers", std::move(list)};
}

Command withAutomaticKeys(const Document& document, Command command) {
    if (!document.scene().isAnimated()) {
        return command;
    }

    std::map<const Object*, std::vector<Controller>> changed;
    std::erase_if(command, [&](const Edit& edit) {
        const auto* set = std::get_if<SetValue>(&edit);
        const Object* object = set ? document.scene().find(set->object) : nullptr;
        if (!object) {
            return false;
        }

        const std::optional<std::size_t> index = keysFor(*object, set->path, document.playhead().clip);
        if (index) {
            Controller& keys = changed.try_emplace(object, object->controllers).first->second[*index];
            keyEdit(*object, *set, keys, keyTime(keys, document.playhead()));
        }
        return index.has_value();
    });

    for (const auto& entry : changed) {
        command.push_back(editControllers(*entry.first, [&](std::vector<Controller>& all) { all = entry.second; }));
    }
    return command;
}

Operation toggleKeys(const Document& document, Command command, std::string_view key) {
    const Playhead& playhead = document.playhead();
    Operation operation{QObject::tr("Set Key")};
    for (Edit& edit : command) {
        // Any other edit prepares for the key, such as by overriding a state, and passes as it is.
        const SetValue set = std::get<SetValue>(edit);
        operation.command.push_back(std::move(edit));
        if (!set.path.ends_with(key)) {
            continue;
        }

        const Object& object = *document.scene().find(set.object);
        operation.command.back() = editControllers(object, [&](std::vector<Controller>& all) {
            const std::optional<std::size_t> index = keysFor(object, set.path, playhead.clip);
            if (!index) {
                all.push_back({.clip = playhead.clip,
                               .standby = !playhead.clip.empty(),
                               .property = set.path,
                               .times = {playhead.time},
                               .values = numbersOf(set.value)});
                return;
            }

            Controller& keys = all[*index];
            const double time = keyTime(keys, playhead);
            if (const std::optional<std::size_t> existing = keyAt(keys, time)) {
                removeKey(keys, *existing);
                operation.text = QObject::tr("Delete Key");
            } else {
                keyEdit(object, set, keys, time);
            }
        });
    }
    return operation;
}

Result<Operation> addController(const Document& document, ControllerPreset preset) {
    if (preset == ControllerPreset::Scroll) {
        return scrollTextures(document);
    }

    std::vector<const Spatial*> owners;
    Id path;
    for (const Spatial* spatial : movableSelection(document)) {
        if (preset == ControllerPreset::FollowPath && dynamic_cast<const PathNode*>(spatial)) {
            path = spatial->id;
        } else {
            owners.push_back(spatial);
        }
    }
    if (owners.empty()) {
        return refusal(QObject::tr("Select the objects that should move."));
    }

    Operation operation{QObject::tr("Add Controller"), {}, idsOf(owners)};
    for (const Spatial* owner : owners) {
        Controller controller;
        if (preset == ControllerPreset::Spin) {
            controller = spinKeys(*owner);
        } else if (preset == ControllerPreset::FollowPath) {
            controller = pathFollower(path);
        } else {
            if (!owner->parent()->id) {
                return refusal(QObject::tr("Select the tip of a limb: an object inside the groups that should turn."));
            }

            auto goal = makeObject<Marker>(QObject::tr("Goal").toStdString());
            goal->local.translation = owner->world().translation();
            controller = {.kind = ControllerKind::InverseKinematics, .target = goal->id};
            operation.select = std::vector{goal->id};
            operation.command.emplace_back(additionOf(document, std::move(goal)));
        }

        operation.command.push_back(
            editControllers(*owner, [&](std::vector<Controller>& all) { all.push_back(controller); }));
    }
    return operation;
}

QString controllerName(const Object& owner, const Controller& controller) {
    if (controller.kind != ControllerKind::Keys) {
        const Property& kinds = *Controller::staticType().find("type");
        return translated(kinds.choices[static_cast<std::size_t>(controller.kind)].label);
    }

    const Property* property = propertyAt(owner.type(), controller.property);
    const bool hasLabel = property && !property->label.empty();
    QString name = translated(hasLabel ? property->label : std::string_view(controller.property));
    if (property && controller.property.starts_with("states/")) {
        return QString("%1 › %2").arg(translated(property->section.label), name);
    }
    return name;
}

} // namespace diorama
