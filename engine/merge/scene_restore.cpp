#include "engine/merge/scene_restore.h"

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

bool isPrefabPart(const Object& object) {
    return object.fromPrefab && dynamic_cast<const Spatial*>(&object);
}

/// Whether edits cannot turn an object into its version in `target`, because it has another type there or has become a
/// part of a prefab. Only a file that was edited by other means can do that.
bool changesKind(const Object& object, const Scene& target) {
    const Object* other = target.find(object.id);
    return other && (other->typeName() != object.typeName() || (isPrefabPart(*other) && !object.fromPrefab));
}

/// Appends the edits for a scene in which no object changes its kind.
void appendEditsToBecome(Command& command, const Scene& scene, const Scene& target) {
    // Parts are known by their origin, which no edit changes, so they are all replaced. Objects are removed in reverse
    // order, so that each goes before what it needs.
    const std::vector<const Object*> present = inOrderOfNeed(scene);
    for (auto object = present.rbegin(); object != present.rend(); ++object) {
        if (isPrefabPart(**object)) {
            command.emplace_back(RemoveObject{(*object)->id});
        }
    }

    // Parents come first, so a node always moves under one that is in its final place, and no cycle can form.
    for (const Object* object : inOrderOfNeed(target)) {
        const Snapshot wanted(target, object->id);
        const Snapshot now(scene, object->id);
        if (now.object && !isPrefabPart(*now.object)) {
            updateObject(command, now, wanted);
        } else {
            command.emplace_back(AddObject{cloneWithOrigin(*object), wanted.location});
        }
    }

    for (auto object = present.rbegin(); object != present.rend(); ++object) {
        if (!isPrefabPart(**object) && !target.find((*object)->id)) {
            command.emplace_back(RemoveObject{(*object)->id});
        }
    }
}

} // namespace

Command commandToBecome(const Scene& scene, const Scene& target) {
    const bool mustRebuild =
        std::ranges::any_of(inOrderOfNeed(scene), [&](const Object* object) { return changesKind(*object, target); });

    Command command;
    if (mustRebuild) {
        const Scene empty;
        appendEditsToBecome(command, scene, empty);
        appendEditsToBecome(command, empty, target);
    } else {
        appendEditsToBecome(command, scene, target);
    }
    return command;
}

} // namespace diorama
