#include "engine/merge/snapshot.h"

#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"

#include <fmt/ranges.h>

namespace diorama {

Snapshot::Snapshot(const Object* source) : object(source) {
    if (!object) {
        return;
    }

    values = readValues(*object, object->type());
    if (const auto* spatial = dynamic_cast<const Spatial*>(object); spatial && spatial->parent()) {
        location = {spatial->parent()->id, spatial->order()};
    } else if (const auto* resource = dynamic_cast<const Resource*>(object)) {
        const Path name = resource->contentName();
        content = name.parent_path().extension() == assetsExtension ? name.filename() : name;
    }
}

bool Snapshot::resembles(const Snapshot& other) const {
    return typeName() == other.typeName() && location.parent == other.location.parent && content == other.content &&
           sameMembers(values, other.values);
}

void updateObject(Command& command, const Snapshot& now, const Snapshot& wanted) {
    const Id id = now.object->id;
    if (now.location.parent != wanted.location.parent || now.location.order != wanted.location.order) {
        command.emplace_back(Reparent{id, wanted.location});
    }
    if (now.content != wanted.content) {
        command.emplace_back(SwapContent{id, wanted.object->clone()});
    }

    // A property of one type cannot be read from an object of another.
    if (&now.object->type() != &wanted.object->type()) {
        return;
    }
    for (const std::string& key : keysOf({&now.values, &wanted.values})) {
        const Property* property = now.object->type().find(key);
        if (property && memberOf(now.values, key) != memberOf(wanted.values, key)) {
            command.emplace_back(SetValue{id, key, wanted.object->savedValue(*property)});
        }
    }
}

std::vector<Id> idsIn(std::initializer_list<const Scene*> scenes) {
    std::vector<Id> ids;
    std::unordered_set<Id> seen;
    const auto add = [&](const Object& object) {
        if (seen.insert(object.id).second) {
            ids.push_back(object.id);
        }
    };

    for (const Scene* scene : scenes) {
        walk(scene->root(), add);
        for (const Resource* resource : scene->resources()) {
            add(*resource);
        }
    }
    return ids;
}

std::string parentInWords(const Scene& scene, Id parent) {
    return parent ? scene.find(parent)->description() : "the top level";
}

std::string valueInWords(const Value& value, const Scene& scene) {
    if (value.isNull()) {
        return "the default";
    }
    if (const Id* id = value.get<Id>()) {
        if (!*id) {
            return "none";
        }
        const Object* object = scene.find(*id);
        return object ? object->description() : id->text();
    }
    if (const auto* numbers = value.get<Numbers>()) {
        return fmt::format("({})", fmt::join(std::span(numbers->values).first(numbers->size), ", "));
    }
    if (const List& list = value.as<List>(); !list.empty() && list.front().get<Id>()) {
        std::vector<std::string> items;
        std::ranges::transform(list, std::back_inserter(items),
                               [&](const Value& item) { return valueInWords(item, scene); });
        return fmt::format("[{}]", fmt::join(items, ", "));
    }
    return toJson(value);
}

} // namespace diorama
