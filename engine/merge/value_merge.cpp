#include "engine/merge/value_merge.h"

#include "engine/merge/keyframe_merge.h"
#include "engine/merge/list_rules.h"
#include "engine/merge/outline_alignment.h"
#include "engine/merge/outline_merge.h"
#include "engine/merge/overrides.h"
#include "engine/merge/value_compare.h"
#include "engine/reflect/controller.h"

#include <algorithm>

namespace diorama {

namespace {

/// One member of three records. A record that lacks it has null.
using MemberVersions = Versions<const Value*>;

struct MergedMember {
    /// This is unset if the merged record lacks the member.
    std::optional<Value> value;
    std::vector<ValueConflict> conflicts;
};

/// Two numbers of a type, of which `low` must be less than `high`. A merge can break that even if both sides kept it.
struct OrderedPair {
    std::string_view type;
    std::string_view low;
    std::string_view high;
};

constexpr auto orderedPairs = std::to_array<OrderedPair>({{"camera", "near", "far"},
                                                          {"controller", "start", "end"},
                                                          {"fog", "start", "end"},
                                                          {"light", "innerAngle", "angle"},
                                                          {"lod", "distance", "hideBeyond"},
                                                          {"player", "step", "height"}});

/// A list whose items the values under another key name by number.
struct NumberedList {
    const char* list;
    const char* users;
};

constexpr auto numberedLists =
    std::to_array<NumberedList>({{"faces", "surfaces"}, {"textures", "controllers"}, {"outline", "walls"}});

MergedMember mergeMember(const Property* property, MemberVersions given);

std::optional<Value> copyOf(const Value* member) {
    return member ? std::optional(*member) : std::nullopt;
}

bool sameMember(const Value* a, const Value* b) {
    return a && b ? sameValue(*a, *b) : a == b;
}

const Record& recordIn(const Value* member) {
    static const Record empty;
    return member ? member->as<Record>() : empty;
}

const List& listIn(const Value* member) {
    static const List empty;
    return member ? member->as<List>() : empty;
}

MergedMember conflictOver(MemberVersions given, std::string cause = {}) {
    return {copyOf(given.ours),
            {{.ours = copyOf(given.ours).value_or(Value()),
              .theirs = copyOf(given.theirs).value_or(Value()),
              .cause = std::move(cause)}}};
}

/// Returns the result if at most one side changed the member, or both changed it alike. Otherwise it returns nothing.
std::optional<MergedMember> mergeOneSided(MemberVersions withDefaults, MemberVersions given) {
    if (sameMember(withDefaults.ours, withDefaults.theirs) || sameMember(withDefaults.base, withDefaults.theirs)) {
        return MergedMember{copyOf(given.ours)};
    }
    if (sameMember(withDefaults.base, withDefaults.ours)) {
        return MergedMember{copyOf(given.theirs)};
    }
    return std::nullopt;
}

/// Calls `mergeOne` with each key and its three members.
template <class MergeOne>
MergedValues mergeEachMember(Versions<const Record&> records, MergeOne mergeOne) {
    const auto indices = records.map([](const Record& record) { return MemberIndex(record); });

    MergedValues merged;
    for (const std::string& key : keysOf({&records.ours, &records.theirs})) {
        MergedMember member = mergeOne(key, indices.map([&](const MemberIndex& index) { return index.find(key); }));
        if (member.value) {
            merged.values.emplace_back(key, std::move(*member.value));
        }
        appendConflicts(merged.conflicts, key, std::move(member.conflicts));
    }
    return merged;
}

MergedMember asMember(MergedValues merged) {
    return {std::move(merged.values), std::move(merged.conflicts)};
}

/// Keeps our pair if the merge has reversed it. `type` gives the defaults. Without a type, a record that lacks either
/// number counts as in order.
void checkOrderedPair(MergedValues& merged, const OrderedPair& pair, const Type* type,
                      Versions<const Record&> records) {
    const auto numberIn = [&](const Record& values, std::string_view key) -> const Value& {
        if (type && !findMember(values, key)) {
            return type->find(key)->defaultValue;
        }
        return memberOf(values, key);
    };
    const auto isReversed = [&](const Record& values) {
        const auto* low = numberIn(values, pair.low).get<double>();
        const auto* high = numberIn(values, pair.high).get<double>();
        return low && high && *low >= *high;
    };
    const auto inWords = [&](const Record& values) {
        return fmt::format("{} to {}", canonicalText(numberIn(values, pair.low)),
                           canonicalText(numberIn(values, pair.high)));
    };

    if (isReversed(merged.values) && !isReversed(records.ours) && !isReversed(records.theirs)) {
        keepOursTogether(merged, std::array{std::string(pair.low), std::string(pair.high)}, records,
                         fmt::format("with both changes, {} would not be less than {}: ours has {}, and theirs {}",
                                     pair.low, pair.high, inWords(records.ours), inWords(records.theirs)));
    }
}

MergedMember mergeItems(const Property* list, const ListRule& rule, MemberVersions given) {
    const Result<std::vector<AlignedItem>> items = alignItems(given.map(listIn), rule);
    if (!items) {
        return conflictOver(given, items.error().message);
    }
    if (list && items->size() > list->maxItems) {
        return conflictOver(given, fmt::format("together they have more than {} items", list->maxItems));
    }

    List merged;
    std::vector<ValueConflict> conflicts;
    for (const AlignedItem& item : *items) {
        if (!item.ours || !item.theirs) {
            merged.push_back(item.ours ? *item.ours : *item.theirs);
            continue;
        }

        // If both added the item, nothing tells which of its members each of them meant to set.
        const bool addedDifferently = !item.base && !sameValue(*item.ours, *item.theirs);
        const Property* element = list ? list->element.get() : nullptr;
        MergedMember one = addedDifferently ? conflictOver(item) : mergeMember(element, item);
        appendConflicts(conflicts, std::to_string(merged.size()), std::move(one.conflicts));
        merged.push_back(std::move(*one.value));
    }
    return {std::move(merged), std::move(conflicts)};
}

/// Merges a list with one item for each part or morph target of a mesh, in which an item's number is its identity.
/// Items at the end that are `unset` may be left out.
MergedMember mergeByNumber(MemberVersions given, const Value& unset) {
    const Versions<const List&> lists = given.map(listIn);

    List merged;
    std::vector<ValueConflict> conflicts;
    for (std::size_t i = 0; i < std::max(lists.ours.size(), lists.theirs.size()); ++i) {
        MergedMember one =
            mergeMember(nullptr, lists.map([&](const List& list) { return i < list.size() ? &list[i] : &unset; }));
        appendConflicts(conflicts, std::to_string(i), std::move(one.conflicts));
        merged.push_back(std::move(*one.value));
    }

    while (merged.size() > std::min(lists.ours.size(), lists.theirs.size()) && merged.back() == unset) {
        merged.pop_back();
    }
    return {std::move(merged), std::move(conflicts)};
}

/// A member that an override lacks is whatever the prefab's file says, which a merge does not read. So two changes to
/// one property of a part can be taken apart only if all three versions spell it out.
MergedMember mergeOverriddenValue(const std::string& key, MemberVersions given) {
    if (std::optional<MergedMember> merged = mergeOneSided(given, given)) {
        return std::move(*merged);
    }

    const auto typed = given.map([&](const Value* value) { return describeOverride(key, value ? *value : Value()); });
    if (!given.base || !given.ours || !given.theirs) {
        return conflictOver(
            {given.base, given.ours ? &typed.ours.value : nullptr, given.theirs ? &typed.theirs.value : nullptr});
    }
    return mergeMember(typed.ours.property, typed.map([](const DescribedOverride& each) { return &each.value; }));
}

/// Merges a part's outline by its corners, if all three versions spell out the same of its two lists. Returns whether
/// they do.
bool mergeOverriddenOutline(MergedValues& merged, Versions<const Record&> records) {
    const auto spelledOut = [&](const char* key) {
        return std::ranges::count_if(std::array{&records.base, &records.ours, &records.theirs},
                                     [&](const Record* version) { return findMember(*version, key) != nullptr; });
    };
    if (spelledOut("outline") != 3 || (spelledOut("walls") != 0 && spelledOut("walls") != 3)) {
        return false;
    }

    const Versions<Record> typed = records.map([](Record values) {
        for (auto& [key, value] : values) {
            value = describeOverride(key, value).value;
        }
        return values;
    });
    mergeOutline(merged, typed.view());

    // The thickness of the part's walls is in the prefab's file, so only the outline itself can be checked.
    const Result<> sound = checkOutline(outlineAmong(merged.values));
    if (!sound && checkOutline(outlineAmong(typed.ours)) && checkOutline(outlineAmong(typed.theirs))) {
        keepOursTogether(merged, std::array<std::string, 2>{"outline", "walls"}, records,
                         "with both changes, " + sound.error().message);
    }
    return true;
}

/// Merges all the overrides of one part of a prefab.
MergedMember mergePartOverrides(MemberVersions given) {
    if (std::optional<MergedMember> merged = mergeOneSided(given, given)) {
        return std::move(*merged);
    }

    const Versions<const Record&> records = given.map(recordIn);
    MergedValues merged = mergeEachMember(records, mergeOverriddenValue);
    for (const OrderedPair& pair : orderedPairs) {
        checkOrderedPair(merged, pair, nullptr, records);
    }

    // Surfaces, tracks and walls name items by number, which cannot be followed without the prefab's own lists.
    const auto changed = [&](const Record& side, const std::string& key) {
        return !sameMember(findMember(records.base, key), findMember(side, key));
    };
    const bool hasMergedOutline = mergeOverriddenOutline(merged, records);
    for (const NumberedList& keys : numberedLists) {
        if (hasMergedOutline && keys.list == std::string_view("outline")) {
            continue;
        }

        const auto clashes = [&](const Record& one, const Record& other) {
            return changed(one, keys.list) && changed(other, keys.users) &&
                   !sameMember(findMember(one, keys.list), findMember(other, keys.list));
        };
        if (clashes(records.ours, records.theirs) || clashes(records.theirs, records.ours)) {
            keepOursTogether(merged, std::array<std::string, 2>{keys.list, keys.users}, records,
                             fmt::format("one side changed its {}, and the other its {}", keys.list, keys.users));
        }
    }
    if (changed(records.ours, "faces") && changed(records.theirs, "faces") &&
        !sameMember(findMember(records.ours, "faces"), findMember(records.theirs, "faces"))) {
        keepOursTogether(merged, std::array<std::string, 2>{"faces", "surfaces"}, records, "both changed its faces");
    }

    if (merged.values.empty()) {
        return {std::nullopt, std::move(merged.conflicts)};
    }
    return asMember(std::move(merged));
}

bool holdsOnlyNumbers(const Value& value) {
    const auto isNumber = [](const Value& item) { return item.get<double>() != nullptr; };
    return !value.as<List>().empty() && std::ranges::all_of(value.as<List>(), isNumber);
}

/// Whether all versions of some free data are a T. To lack a whole property is the same as to have it empty, so at the
/// top an absent version passes too. The base may be absent at any depth.
template <class T>
bool allVersionsAre(MemberVersions given, bool isWholeProperty) {
    const auto passes = [&](const Value* member) {
        if (!member || member->isNull()) {
            return isWholeProperty;
        }
        return member->get<T>() != nullptr;
    };
    return passes(given.ours) && passes(given.theirs) && (!given.base || passes(given.base));
}

/// Merges free data that both sides changed. `property` is null below the top of the data.
MergedMember mergeData(const Property* property, MemberVersions given) {
    const bool isWholeProperty = property != nullptr;
    if (allVersionsAre<Record>(given, isWholeProperty)) {
        const bool isOverrides = property && property->key == "overrides";
        const auto mergePart = [](const std::string&, MemberVersions part) { return mergePartOverrides(part); };
        MergedValues merged =
            isOverrides ? mergeEachMember(given.map(recordIn), mergePart) : mergeValues(nullptr, given.map(recordIn));
        if (property && merged.values.empty()) {
            return {Value(), std::move(merged.conflicts)};
        }
        return asMember(std::move(merged));
    }

    if (allVersionsAre<List>(given, isWholeProperty)) {
        if (property && property->key == "conflicts") {
            return mergeItems(nullptr, {.ordered = false, .isSet = true}, given);
        }
        // A list that each side made up by itself has no items in common to go by.
        if (given.base && given.ours && given.theirs && !holdsOnlyNumbers(*given.ours) &&
            !holdsOnlyNumbers(*given.theirs)) {
            return mergeItems(nullptr, ruleForData(), given);
        }
    }
    return conflictOver(given);
}

MergedMember mergeMember(const Property* property, MemberVersions given) {
    const MemberVersions withDefaults =
        given.map([&](const Value* member) { return member || !property ? member : &property->defaultValue; });
    if (std::optional<MergedMember> merged = mergeOneSided(withDefaults, given)) {
        return std::move(*merged);
    }
    if (!property || property->kind == Kind::Data) {
        return mergeData(property, given);
    }

    // A state may also be unset, or the id of a shared one. Neither has members to compare.
    if (property->record && withDefaults.ours->get<Record>() && withDefaults.theirs->get<Record>() &&
        !withDefaults.base->as<Id>()) {
        return asMember(mergeValues(property->record, withDefaults.map(recordIn)));
    }

    if (withDefaults.ours->get<List>() && withDefaults.theirs->get<List>()) {
        if (property->key == "surfaces") {
            return mergeByNumber(given, Id());
        }
        if (property->key == "walls") {
            return mergeByNumber(given, Record());
        }
        if (property->key == "weights") {
            return mergeByNumber(given, 0.0);
        }
        if (const std::optional<ListRule> rule = ruleForList(*property)) {
            return mergeItems(property, *rule, given);
        }
    }
    return conflictOver(given);
}

} // namespace

MergedValues mergeValues(const Type* type, Versions<const Record&> records) {
    MergedValues merged = mergeEachMember(records, [&](const std::string& key, MemberVersions members) {
        return mergeMember(type ? type->find(key) : nullptr, members);
    });

    if (type == &Controller::staticType()) {
        mergeKeyframes(merged, records);
    }
    if (type && type->find("outline")) {
        mergeOutline(merged, records);
    }
    for (const OrderedPair& pair : orderedPairs) {
        if (type && type->name == pair.type) {
            checkOrderedPair(merged, pair, type, records);
        }
    }
    return merged;
}

void keepOursTogether(MergedValues& merged, std::span<const std::string> keys, Versions<const Record&> records,
                      std::string cause) {
    merged.values = without(std::move(merged.values), keys);
    std::erase_if(merged.conflicts,
                  [&](const ValueConflict& conflict) { return std::ranges::count(keys, conflict.path.front()) > 0; });

    ValueConflict conflict{.path = {keys.front()},
                           .ours = memberOf(records.ours, keys.front()),
                           .theirs = memberOf(records.theirs, keys.front()),
                           .cause = std::move(cause)};
    for (const std::string& key : keys) {
        if (const Value* ours = findMember(records.ours, key)) {
            merged.values.emplace_back(key, *ours);
        }
        if (key != keys.front()) {
            conflict.also.emplace_back(key, memberOf(records.theirs, key));
        }
    }
    merged.conflicts.push_back(std::move(conflict));
}

void appendConflicts(std::vector<ValueConflict>& all, const std::string& step, std::vector<ValueConflict> inner) {
    for (ValueConflict& conflict : inner) {
        conflict.path.insert(conflict.path.begin(), step);
        all.push_back(std::move(conflict));
    }
}

Record without(Record record, std::span<const std::string> keys) {
    std::erase_if(record, [&](const auto& member) { return std::ranges::count(keys, member.first) > 0; });
    return record;
}

} // namespace diorama
