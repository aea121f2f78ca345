#include "engine/merge/object_links.h"

#include "engine/merge/overrides.h"

namespace diorama {

namespace {

/// With `textsAreIds`, every text is taken for an id.
void collectIdsWithin(const Value& value, bool textsAreIds, std::vector<Id>& ids) {
    if (value.as<Id>()) {
        ids.push_back(value.as<Id>());
    }
    if (textsAreIds && !value.as<std::string>().empty()) {
        ids.emplace_back(value.as<std::string>());
    }

    for (const Value& item : value.as<List>()) {
        collectIdsWithin(item, textsAreIds, ids);
    }
    const auto& members = value.as<Record>();
    for (const auto& [key, member] : members) {
        const bool isLink = members.size() == 1 && key == "link";
        collectIdsWithin(member, textsAreIds || isLink, ids);
    }
}

} // namespace

void collectIds(const Value& value, std::vector<Id>& ids) {
    collectIdsWithin(value, false, ids);
}

std::vector<Id> idsNamedBy(const Object& object) {
    std::vector<Id> ids;
    for (const auto& [key, value] : readValues(object, object.type())) {
        if (!object.type().find(key)) {
            collectIdsWithin(value, true, ids);
        } else if (key == "overrides") {
            for (const auto& [part, overridden] : value.as<Record>()) {
                for (const auto& [partKey, partValue] : overridden.as<Record>()) {
                    collectIds(describeOverride(partKey, partValue).value, ids);
                }
            }
        } else if (key == "conflicts") {
            for (const Value& conflict : value.as<List>()) {
                collectIdsWithin(memberOf(conflict.as<Record>(), "other"), true, ids);
                collectIdsWithin(memberOf(conflict.as<Record>(), "also"), true, ids);
            }
        } else {
            collectIds(value, ids);
        }
    }
    return ids;
}

} // namespace diorama
