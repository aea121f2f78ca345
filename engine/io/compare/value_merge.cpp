#include "engine/io/compare/value_merge.h"

#include "engine/io/compare/snapshot.h"

namespace diorama {

namespace {

/// Lists merge item by item only while each item is still the same thing: layers that were reordered are not.
bool itemsCorrespond(const List& base, const List& side) {
    return std::ranges::equal(base, side, [](const Value& a, const Value& b) {
        return (a.get<Id>() && b.get<Id>()) || (a.get<Record>() && b.get<Record>() &&
                                                memberOf(a.as<Record>(), "image") == memberOf(b.as<Record>(), "image"));
    });
}

/// What both sides kept, and what either added.
List mergeSets(const List& base, List ours, const List& theirs) {
    const auto has = [](const List& list, const Value& item) { return std::ranges::find(list, item) != list.end(); };
    std::erase_if(ours, [&](const Value& item) { return has(base, item) && !has(theirs, item); });
    for (const Value& item : theirs) {
        if (!has(base, item) && !has(ours, item)) {
            ours.push_back(item);
        }
    }
    return ours;
}

class ValueMerger {
public:
    explicit ValueMerger(const ValueConflict& conflict) : m_conflict(conflict) {}

    Record members(const Record& base, const Record& ours, const Record& theirs) {
        Record merged;
        for (const std::string& key : keysOf({&ours, &theirs})) {
            Value value = below(key, memberOf(base, key), memberOf(ours, key), memberOf(theirs, key));
            // A designer's own null is a value, and stays unless a side removed it.
            const auto isNull = [&](const Record& side) {
                return findMember(side, key) && memberOf(side, key).isNull();
            };
            const bool removed = isNull(base) && !(isNull(ours) && isNull(theirs));
            if (!value.isNull() || ((isNull(ours) || isNull(theirs)) && !removed)) {
                merged.emplace_back(key, std::move(value));
            }
        }
        return merged;
    }

private:
    Value below(std::string step, const Value& base, const Value& ours, const Value& theirs) {
        m_path.push_back(std::move(step));
        Value merged = merge(base, ours, theirs);
        m_path.pop_back();
        return merged;
    }

    Value merge(const Value& base, const Value& ours, const Value& theirs) {
        if (sameValue(ours, theirs) || sameValue(base, theirs)) {
            return ours;
        }
        if (sameValue(base, ours)) {
            return theirs;
        }
        // These two only collect members, so to lack one is the same as to have it empty.
        const bool collects = m_path.size() == 1 && (m_path.front() == "states" || m_path.front() == "properties");
        const auto isRecord = [&](const Value& value) { return value.get<Record>() || (collects && value.isNull()); };
        if (isRecord(ours) && isRecord(theirs)) {
            return members(base.as<Record>(), ours.as<Record>(), theirs.as<Record>());
        }
        if (ours.get<List>() && theirs.get<List>()) {
            const List& items = base.as<List>();
            if (m_path.size() == 1 && (m_path.front() == "scope" || m_path.front() == "conflicts")) {
                return mergeSets(items, ours.as<List>(), theirs.as<List>());
            }
            if (itemsCorrespond(items, ours.as<List>()) && itemsCorrespond(items, theirs.as<List>())) {
                List merged;
                for (std::size_t i = 0; i < items.size(); ++i) {
                    merged.push_back(below(std::to_string(i), items[i], ours.as<List>()[i], theirs.as<List>()[i]));
                }
                return merged;
            }
        }
        m_conflict(m_path, ours, theirs);
        return ours;
    }

    const ValueConflict& m_conflict;
    std::vector<std::string> m_path;
};

} // namespace

Record mergeRecords(const Record& base, const Record& ours, const Record& theirs, const ValueConflict& conflict) {
    return ValueMerger(conflict).members(base, ours, theirs);
}

} // namespace diorama
