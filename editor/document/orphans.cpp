#include "editor/document/orphans.h"

#include "engine/format/bad_record.h"
#include "engine/scene/links.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/prefab.h"

#include <set>

namespace diorama {

namespace {

/// Removes those of the candidates that nothing uses, or only those that go with them.
Command removeUnused(const Scene& scene, std::vector<const Resource*> remaining) {
    // A bad record stays until the designer deletes it, and so does what it will need once it is mended.
    if (const auto bad = remaining.empty() ? std::vector<const BadRecord*>() : scene.resources<BadRecord>();
        !bad.empty()) {
        std::erase_if(remaining, [&](const Resource* resource) {
            return dynamic_cast<const BadRecord*>(resource) || isNamedBy(bad, resource->id);
        });
    }

    std::unordered_map<Id, int> released;
    Command command;
    const auto removeIfUnused = [&](const Resource* resource) {
        if (scene.useCount(resource->id) > released[resource->id]) {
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

} // namespace

Command removeOrphans(const Scene& scene, const Command& inverse) {
    if (scene.holdsUnknownData()) {
        return {};
    }
    ResourceList released(scene);
    for (const Edit& edit : inverse) {
        const auto* set = std::get_if<SetValue>(&edit);
        // What an override replaces has to stay, for the override to be reverted.
        if (const Object* changed = set ? scene.find(set->object) : nullptr; changed && !changed->fromPrefab) {
            forEachId(set->value, [&](Id id) { released.add(id); });
        } else if (const auto* add = std::get_if<AddObject>(&edit)) {
            released.addUsedBy(*add->object);
        }
    }
    std::vector<const Resource*> candidates = released.resources();
    std::erase_if(candidates, [](const Resource* resource) {
        return !resource->fromPrefab && !dynamic_cast<const Asset*>(resource) && !resource->type().is("effect");
    });
    return removeUnused(scene, std::move(candidates));
}

Command removeUnusedResources(const Scene& scene) {
    // What a resource of an unknown type is for cannot be told, and an empty layer is waiting for its objects.
    std::vector<const Resource*> candidates = scene.resources();
    std::erase_if(candidates, [](const Resource* resource) {
        return resource->typeName() != resource->type().name || dynamic_cast<const Layer*>(resource);
    });
    return removeUnused(scene, std::move(candidates));
}

} // namespace diorama
