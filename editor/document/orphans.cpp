#include "editor/document/orphans.h"

#include "engine/format/bad_record.h"
#include "engine/scene/links.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

/// Removes each candidate that has no user, or whose only users are candidates that are removed too.
Command removeUnused(const Scene& scene, std::vector<const Resource*> candidates) {
    if (candidates.empty()) {
        return {};
    }

    // A bad record stays until the designer deletes it, and so does what it will need once it is mended.
    const std::vector<const BadRecord*> badRecords = scene.resources<BadRecord>();
    if (!badRecords.empty()) {
        std::erase_if(candidates, [&](const Resource* resource) {
            return dynamic_cast<const BadRecord*>(resource) || isNamedBy(badRecords, resource->id);
        });
    }

    std::unordered_map<Id, int> releasedUses;
    Command command;
    const auto removeIfUnused = [&](const Resource* resource) {
        if (scene.useCount(resource->id) > releasedUses[resource->id]) {
            return false;
        }

        command.emplace_back(RemoveObject{resource->id});
        for (const Id id : referencesOf(*resource)) {
            ++releasedUses[id];
        }
        return true;
    };

    // Each removal may leave another candidate without a user, so this repeats until a pass removes nothing.
    bool removedAny = true;
    while (removedAny) {
        removedAny = std::erase_if(candidates, removeIfUnused) > 0;
    }
    return command;
}

} // namespace

Command removeOrphans(const Scene& scene, const Command& inverse) {
    if (scene.holdsUnknownData()) {
        return {};
    }

    // The inverse names whatever the command has stopped using.
    ResourceList released(scene);
    for (const Edit& edit : inverse) {
        const auto* set = std::get_if<SetValue>(&edit);
        const Object* changed = set ? scene.find(set->object) : nullptr;

        // What an override replaces has to stay, for the override to be reverted.
        if (changed && !changed->fromPrefab) {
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
