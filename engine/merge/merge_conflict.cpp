#include "engine/merge/merge_conflict.h"

namespace diorama {

namespace {

constexpr std::array<std::string_view, 4> conflictKinds{"value", "parent", "deleted", "content"};

Id idIn(const Value& value) {
    return value.get<Id>() ? value.as<Id>() : Id(value.as<std::string>());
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
                               memberOf(record, "message").as<std::string>(),
                               memberOf(record, "also").as<Record>()};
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
        if (!conflict.also.empty()) {
            setMember(*list.back().get<Record>(), "also", conflict.also);
        }
    }
    return list.empty() ? Value() : Value(std::move(list));
}

} // namespace diorama
