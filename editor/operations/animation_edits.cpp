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

/// Puts the value that an edit sets into a key, among controllers that earlier edits may have changed.
void keyEdit(const Object& object, const SetValue& edit, Controller& keys, double time) {
    const std::string_view within =
        std::string_view(edit.path).substr(std::min(keys.property.size() + 1, edit.path.size()));
    const Result<Value> value =
        patchedValue(*propertyAt(object.type(), keys.property), valueAt(object, keys.property), within, edit.value);
    setKey(keys, time, numbersOf(value.value_or(edit.value)));
}

/// Where the playhead falls among a controller's keys. Past the last one, it does not loop, so that keys can be added
/// there.
double keyTime(const Controller& keys, const Playhead& playhead) {
    return tidy(playhead.time * keys.speed + keys.phase);
}

Controller spin(const Spatial& spatial) {
    Controller keys{.repeat = Repeat::Wrap, .property = "rotation"};
    for (int quarter = 0; quarter <= 4; ++quarter) {
        setKey(keys, quarter, numbersOf(toValue(rotationAbout({0, 1, 0}, 90 * quarter) * spatial.local.rotation)));
    }
    return keys;
}

Result<Operation> scrollTextures(const Document& document) {
    Operation operation{QObject::tr("Scroll Texture")};
    IdSet done;
    for (const Spatial* top : document.selectedTops()) {
        const Geometry* geometry = top->asGeometry();
        const Object* owner =
            geometry && geometry->textures.empty() ? static_cast<const Object*>(geometry->surfaceOf(0)) : geometry;
        if (const Value offset = owner ? valueAt(*owner, "textures/0/offset") : Value();
            !offset.isNull() && done.insert(owner->id).second) {
            const Vec2 from(toVec4(offset));
            operation.command.push_back(editControllers(*owner, [&](std::vector<Controller>& all) {
                all.push_back({.repeat = Repeat::Wrap,
                               .property = "textures/0/offset",
                               .times = {0, 4},
                               .values = {from.x, from.y, from.x + 1, from.y}});
            }));
        }
    }
    return operation.command.empty() ? refusal(QObject::tr("Select an object that has a texture layer."))
                                     : Result<Operation>(std::move(operation));
}

} // namespace

std::optional<std::size_t> keysFor(const Object& object, std::string_view path, std::string_view clip) {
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
        const std::optional<std::size_t> index =
            object ? keysFor(*object, set->path, document.playhead().clip) : std::nullopt;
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
            } else if (const std::optional<std::size_t> there = keyAt(all[*index], keyTime(all[*index], playhead))) {
                removeKey(all[*index], *there);
                operation.text = QObject::tr("Delete Key");
            } else {
                keyEdit(object, set, all[*index], keyTime(all[*index], playhead));
            }
        });
    }
    return operation;
}

Result<Operation> addController(const Document& document, ControllerPreset preset) {
    if (preset == ControllerPreset::Scroll) {
        return scrollTextures(document);
    }
    std::vector<const Spatial*> owners = movableSelection(document);
    Id path;
    std::erase_if(owners, [&](const Spatial* spatial) {
        const bool isPath = preset == ControllerPreset::FollowPath && dynamic_cast<const PathNode*>(spatial);
        path = isPath ? spatial->id : path;
        return isPath;
    });
    if (owners.empty()) {
        return refusal(QObject::tr("Select the objects that should move."));
    }
    Operation operation{QObject::tr("Add Controller"), {}, idsOf(owners)};
    for (const Spatial* owner : owners) {
        Controller controller = preset == ControllerPreset::Spin ? spin(*owner)
                                                                 : Controller{.kind = ControllerKind::Follow,
                                                                              .end = 8,
                                                                              .repeat = Repeat::Wrap,
                                                                              .interpolation = Interpolation::Cubic,
                                                                              .target = path};
        if (preset == ControllerPreset::ReachForGoal) {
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
        return translated(
            Controller::staticType().find("type")->choices[static_cast<std::size_t>(controller.kind)].label);
    }
    const Property* property = propertyAt(owner.type(), controller.property);
    const QString name =
        translated(property && !property->label.empty() ? property->label : std::string_view(controller.property));
    return controller.property.starts_with("states/") && property
               ? QString("%1 › %2").arg(translated(property->section.label), name)
               : name;
}

} // namespace diorama
