#include "engine/io/compare/merge_conflict.h"

#include "engine/scene/copier.h"

#include <charconv>

namespace diorama {

namespace {

constexpr std::array<std::string_view, 4> conflictKinds{"value", "parent", "deleted", "content"};

Id idIn(const Value& value) {
    return value.get<Id>() ? value.as<Id>() : Id(value.as<std::string>());
}

/// Puts `leaf` at a path, making records on the way. A null leaf removes the member.
void putAt(Value& value, std::span<const std::string> path, const Value& leaf) {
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

Result<Command> otherVersion(const Scene& scene, const Object& object, const MergeConflict& conflict) {
    const auto* spatial = dynamic_cast<const Spatial*>(&object);
    const Property* property = conflict.path.empty() ? nullptr : object.type().find(conflict.path.front());
    if (conflict.kind == MergeConflict::Differs && property) {
        Value value = property->get(object);
        putAt(value, std::span(conflict.path).subspan(1), conflict.other);
        return commandOf(SetValue{object.id, conflict.path.front(), value.isNull() ? property->defaultValue : value});
    }
    if (conflict.kind == MergeConflict::Parent && spatial) {
        return commandOf(Reparent{object.id, {idIn(conflict.other), spatial->order()}});
    }
    if (conflict.kind == MergeConflict::Deleted) {
        Command removal = spatial ? Command() : commandOf(RemoveObject{object.id});
        if (spatial) {
            removeSubtree(removal, *spatial);
        }
        return removal;
    }
    if (const auto* copy = scene.find<Asset>(idIn(conflict.other)); copy && conflict.kind == MergeConflict::Content) {
        return commandOf(SwapContent{object.id, copy->clone()});
    }
    return fail("This one cannot be switched here. The scene's file holds both versions.");
}

} // namespace

std::vector<MergeConflict> conflictsOf(const Scene& scene) {
    std::vector<MergeConflict> conflicts;
    const Value all = scene.root().conflicts ? *scene.root().conflicts : Value();
    for (const Value& item : all.as<List>()) {
        const auto& record = item.as<Record>();
        const auto* kind = std::ranges::find(conflictKinds, memberOf(record, "kind").as<std::string>());
        MergeConflict conflict{static_cast<MergeConflict::Kind>((kind - conflictKinds.begin()) % conflictKinds.size()),
                               idIn(memberOf(record, "object")),
                               {},
                               memberOf(record, "other"),
                               memberOf(record, "message").as<std::string>()};
        for (const Value& step : memberOf(record, "path").as<List>()) {
            conflict.path.push_back(step.as<std::string>());
        }
        conflicts.push_back(std::move(conflict));
    }
    return conflicts;
}

Value conflictsValue(std::span<const MergeConflict> conflicts) {
    List list;
    for (const MergeConflict& conflict : conflicts) {
        list.emplace_back(Record{{"kind", std::string(conflictKinds[conflict.kind])},
                                 {"object", conflict.object.text()},
                                 {"path", List(conflict.path.begin(), conflict.path.end())},
                                 {"other", conflict.other},
                                 {"message", conflict.message}});
    }
    return list.empty() ? Value() : Value(std::move(list));
}

Result<Command> resolveConflict(const Scene& scene, std::size_t index, bool takeOther) {
    std::vector<MergeConflict> conflicts = conflictsOf(scene);
    const Object* object = scene.find(conflicts.at(index).object);
    Result<Command> command = takeOther && object ? otherVersion(scene, *object, conflicts[index]) : Command();
    if (command) {
        conflicts.erase(conflicts.begin() + static_cast<std::ptrdiff_t>(index));
        command->emplace_back(SetValue{{}, "conflicts", conflictsValue(conflicts)});
    }
    return command;
}

} // namespace diorama
