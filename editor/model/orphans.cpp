#include "editor/model/orphans.h"

#include "engine/scene/image.h"
#include "engine/scene/mesh.h"

#include <set>

namespace diorama {

namespace {

void collectIds(const Value& value, std::set<Id>& ids) {
    if (const auto* id = value.get<Id>()) {
        ids.insert(*id);
    }
    for (const Value& item : value.as<List>()) {
        collectIds(item, ids);
    }
    for (const auto& [key, member] : value.as<Record>()) {
        collectIds(member, ids);
    }
}

} // namespace

Command removeOrphans(const Scene& scene, const Command& inverse) {
    if (scene.holdsUnknownData()) {
        return {};
    }
    std::set<Id> released;
    for (const Edit& edit : inverse) {
        if (const auto* set = std::get_if<SetValue>(&edit)) {
            collectIds(set->value, released);
        } else if (const auto* add = std::get_if<AddObject>(&edit)) {
            std::ranges::copy(referencesOf(*add->object), std::inserter(released, released.end()));
        }
    }
    Command command;
    for (const Id id : released) {
        if (scene.useCount(id) == 0 && (scene.find<Mesh>(id) || scene.find<Image>(id))) {
            command.emplace_back(RemoveObject{id});
        }
    }
    return command;
}

Command removeUnusedResources(const Scene& scene) {
    std::vector<const Resource*> remaining = scene.resources();
    std::unordered_map<Id, int> released;
    Command command;
    const auto removeIfUnused = [&](const Resource* resource) {
        // What a resource of an unknown type is for cannot be told.
        if (scene.useCount(resource->id) > released[resource->id] || resource->typeName() != resource->type().name) {
            return false;
        }
        command.emplace_back(RemoveObject{resource->id});
        for (const Id id : referencesOf(*resource)) {
            ++released[id];
        }
        return true;
    };
    while (std::erase_if(remaining, removeIfUnused) > 0) {
    }
    return command;
}

} // namespace diorama
