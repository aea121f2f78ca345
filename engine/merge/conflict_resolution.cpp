#include "engine/geometry/solids/room.h"
#include "engine/merge/merge_conflict.h"
#include "engine/scene/copier.h"
#include "engine/scene/nodes/prefab.h"

#include <charconv>

namespace diorama {

namespace {

using Steps = std::span<const std::string>;

/// Puts `leaf` at a path, making records on the way. A null leaf removes the member.
void putAt(Value& value, Steps path, const Value& leaf) {
    if (path.empty()) {
        value = leaf;
        return;
    }

    const std::string& step = path.front();
    if (List* list = value.get<List>()) {
        std::size_t index = list->size();
        std::from_chars(step.data(), step.data() + step.size(), index);
        if (index < list->size()) {
            putAt((*list)[index], path.subspan(1), leaf);
        }
        return;
    }

    Record record = value.as<Record>();
    Value member = memberOf(record, step);
    putAt(member, path.subspan(1), leaf);
    if (member.isNull()) {
        std::erase_if(record, [&](const auto& entry) { return entry.first == step; });
    } else {
        setMember(record, step, std::move(member));
    }
    value = std::move(record);
}

/// Returns the part that a key of a prefab's overrides names. It is null if the file is missing, or has lost that part.
const Spatial* overriddenPart(const Prefab& prefab, const std::string& key) {
    const Spatial* found = nullptr;
    walk(prefab, [&](const Spatial& part) {
        if (&part != &prefab && part.fromPrefab && part.fromPrefab->part == packedId(Id(key))) {
            found = &part;
        }
    });
    return found;
}

/// Returns the edits that put `other` at a path of an object, and each member of `also` beside it. A null value stands
/// for the default, or in a part for what its prefab has.
Result<Command> setOtherValues(const Object& object, Steps path, const Value& other, Record also) {
    // In an open level, overrides are the values of the parts themselves.
    const auto* prefab = dynamic_cast<const Prefab*>(&object);
    if (prefab && path.size() > 2 && path.front() == "overrides") {
        if (const Spatial* part = overriddenPart(*prefab, path[1])) {
            return setOtherValues(*part, path.subspan(2), other, std::move(also));
        }
    }

    also.emplace_back(path.back(), other);
    Record changed;
    for (const auto& [key, leaf] : also) {
        std::vector<std::string> steps(path.begin(), path.end());
        steps.back() = key;
        const Property* property = object.type().find(steps.front());
        if (!property) {
            return fail("Diorama does not know “{}”, so it cannot be switched here. The level's file holds both "
                        "versions.",
                        steps.front());
        }

        // Several members may lie in one property, so each change builds on the one before.
        const Value* earlier = findMember(changed, property->key);
        Value value = earlier ? *earlier : object.savedValue(*property);
        if (const auto* geometry = dynamic_cast<const Geometry*>(&object); geometry && property->key == "surfaces") {
            // Parts at the end that have no surface are left out of the list. A cutter's mesh has none of its parts,
            // and that of a cut solid has the cutter's too.
            const auto* solid = dynamic_cast<const Solid*>(geometry);
            const std::size_t parts =
                solid ? (solid->isParametric() ? 1 : solid->partCount()) : geometry->data()->parts.size();
            List& surfaces = *value.get<List>();
            surfaces.resize(std::max(surfaces.size(), parts), Id());
        }

        if (const auto* room = dynamic_cast<const Room*>(&object); room && property->key == "walls") {
            List& walls = *value.get<List>();
            walls.resize(std::max(walls.size(), room->outline.size()), Record());
        }

        putAt(value, Steps(steps).subspan(1), leaf);
        if (value.isNull()) {
            value = object.fromPrefab ? originalValue(object, *property) : property->defaultValue;
        }
        setMember(changed, property->key, std::move(value));
    }

    Command command;
    for (auto& [key, value] : changed) {
        command.emplace_back(SetValue{object.id, key, std::move(value)});
    }
    return command;
}

Command takeOtherPlace(const Spatial& spatial, const MergeConflict& conflict) {
    const Id parent(conflict.other.as<std::string>());
    const Value* order = findMember(conflict.also, "order");
    Command command = commandOf(Reparent{spatial.id, {parent, order ? order->as<std::string>() : spatial.order()}});

    for (const auto& [key, value] : conflict.also) {
        if (const Property* property = spatial.type().find(key)) {
            command.emplace_back(SetValue{spatial.id, key, value.isNull() ? property->defaultValue : value});
        }
    }
    return command;
}

/// Returns their version of a node, which stands beside ours because it has another type. It is null for any other
/// conflict.
const Spatial* theirCopyOfNode(const Scene& scene, const MergeConflict& conflict) {
    const Id copy(conflict.other.as<std::string>());
    return conflict.kind == MergeConflict::Content && copy ? scene.find<Spatial>(copy) : nullptr;
}

Command replaceByCopy(const Spatial& ours, const Spatial& copy) {
    std::unique_ptr<Object> theirs = copy.clone();
    theirs->id = ours.id;
    if (theirs->name.ends_with(theirCopySuffix)) {
        theirs->name.resize(theirs->name.size() - theirCopySuffix.size());
    }

    // A node with children cannot be removed, so they wait in its parent.
    Command command;
    std::span<const Spatial* const> children;
    if (ours.asNode() && !ours.asPrefab() && !copy.asPrefab()) {
        children = ours.asNode()->children();
    }
    for (const Spatial* child : children) {
        command.emplace_back(Reparent{child->id, {ours.parent()->id, child->order()}});
    }

    command.emplace_back(RemoveObject{ours.id});
    command.emplace_back(AddObject{std::move(theirs), {copy.parent()->id, copy.order()}});
    for (const Spatial* child : children) {
        command.emplace_back(Reparent{child->id, {ours.id, child->order()}});
    }
    return command;
}

Result<Command> takeOtherVersion(const Scene& scene, const Object& object, const MergeConflict& conflict) {
    const auto* spatial = dynamic_cast<const Spatial*>(&object);
    if (conflict.kind == MergeConflict::Differs && !conflict.path.empty()) {
        return setOtherValues(object, conflict.path, conflict.other, conflict.also);
    }
    if (conflict.kind == MergeConflict::Parent && spatial) {
        return takeOtherPlace(*spatial, conflict);
    }
    if (conflict.kind == MergeConflict::Deleted && spatial) {
        Command removal;
        removeSubtree(removal, *spatial);
        return removal;
    }
    if (conflict.kind == MergeConflict::Deleted) {
        return removeResource(scene, object.id);
    }

    if (const Spatial* copy = theirCopyOfNode(scene, conflict); copy && spatial) {
        return replaceByCopy(*spatial, *copy);
    }
    if (const auto* copy = scene.find<Asset>(Id(conflict.other.as<std::string>()))) {
        return commandOf(SwapContent{object.id, copy->clone()});
    }
    return fail("This one has no other version to switch to. Look at the object, and mend it by hand.");
}

} // namespace

Result<Command> resolveConflict(const Scene& scene, std::size_t index, bool takeOther) {
    std::vector<MergeConflict> conflicts = conflictsOf(scene);
    const MergeConflict& conflict = conflicts.at(index);
    const Object* object = scene.find(conflict.object);
    Result<Command> command = takeOther && object ? takeOtherVersion(scene, *object, conflict) : Command();
    DIORAMA_TRY(command);

    // Whichever is chosen, the level should not be left with both in one place.
    if (const Spatial* copy = theirCopyOfNode(scene, conflict); copy && object) {
        removeSubtree(*command, *copy);
    }

    conflicts.erase(conflicts.begin() + static_cast<std::ptrdiff_t>(index));
    command->emplace_back(SetValue{{}, "conflicts", conflictsValue(conflicts)});
    return command;
}

} // namespace diorama
