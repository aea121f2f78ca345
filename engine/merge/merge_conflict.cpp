#include "engine/merge/merge_conflict.h"

namespace diorama {

namespace {

/// The file has these names for the kinds, in the order of MergeConflict::Kind.
constexpr std::array<std::string_view, 4> conflictKinds{"value", "parent", "deleted", "content"};

/// An unknown name counts as a difference of values.
MergeConflict::Kind conflictKindNamed(std::string_view name) {
    const auto* found = std::ranges::find(conflictKinds, name);
    if (found == conflictKinds.end()) {
        return MergeConflict::Differs;
    }
    return static_cast<MergeConflict::Kind>(found - conflictKinds.begin());
}

Id idIn(const Value& value) {
    return value.get<Id>() ? value.as<Id>() : Id(value.as<std::string>());
}

} // namespace

std::vector<MergeConflict> conflictsOf(const Scene& scene) {
    std::vector<MergeConflict> conflicts;
    const Value all = scene.root().conflicts ? *scene.root().conflicts : Value();
    for (const Value& item : all.as<List>()) {
        const auto& record = item.as<Record>();
        MergeConflict conflict{.kind = conflictKindNamed(memberOf(record, "kind").as<std::string>()),
                               .object = idIn(memberOf(record, "object")),
                               .path = {},
                               .other = memberOf(record, "other"),
                               .message = memberOf(record, "message").as<std::string>(),
                               .also = memberOf(record, "also").as<Record>()};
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
