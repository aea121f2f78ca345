#include "engine/merge/scene_diff.h"
#include "engine/merge/snapshot.h"
#include "engine/scene/copier.h"

namespace diorama {

namespace {

/// Returns the resources, each after those that it refers to, and then the tree from its root.
std::vector<const Object*> inOrderOfNeed(const Scene& scene) {
    const std::vector<const Resource*> resources = scene.resources();
    std::vector<const Object*> objects(resources.begin(), resources.end());
    std::ranges::stable_partition(objects, [](const Object* resource) { return referencesOf(*resource).empty(); });
    walk(scene.root(), [&](const Spatial& spatial) { objects.push_back(&spatial); });
    return objects;
}

} // namespace

Command commandToBecome(const Scene& scene, const Scene& target) {
    const std::vector<const Object*> present = inOrderOfNeed(scene);
    // Only a file edited by other means gives one id two types. Then nothing is kept.
    const bool afresh = std::ranges::any_of(present, [&](const Object* object) {
        const Object* other = target.find(object->id);
        return other && (other->typeName() != object->typeName() ||
                         (other->fromPrefab && !object->fromPrefab && dynamic_cast<const Spatial*>(other)));
    });
    const Scene empty;
    Command command = afresh ? commandToBecome(scene, empty) : Command();
    // Parts are known by their origin, which no edit changes, so they are all replaced.
    const auto isPart = [](const Object* object) {
        return object && object->fromPrefab && dynamic_cast<const Spatial*>(object);
    };
    for (auto object = present.rbegin(); !afresh && object != present.rend(); ++object) {
        if (isPart(*object)) {
            command.emplace_back(RemoveObject{(*object)->id});
        }
    }

    // Parents come first, so a node always moves under one that is in its final place, and no cycle can form.
    for (const Object* object : inOrderOfNeed(target)) {
        const Snapshot wanted(target, object->id);
        if (const Snapshot now(afresh ? empty : scene, object->id); now.object && !isPart(now.object)) {
            updateObject(command, now, wanted);
        } else {
            command.emplace_back(AddObject{cloneWithOrigin(*object), wanted.location});
        }
    }
    for (auto object = present.rbegin(); !afresh && object != present.rend(); ++object) {
        if (!isPart(*object) && !target.find((*object)->id)) {
            command.emplace_back(RemoveObject{(*object)->id});
        }
    }
    return command;
}

} // namespace diorama
