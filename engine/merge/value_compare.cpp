#include "engine/merge/value_compare.h"

#include "engine/format/json_writer.h"

#include <algorithm>
#include <unordered_set>

namespace diorama {

namespace {

/// Up to this many members, searching a record is quicker than hashing it.
constexpr std::size_t maxSearchedMembers = 16;

void sortMembers(Value& value) {
    if (auto* list = value.get<List>()) {
        std::ranges::for_each(*list, sortMembers);
    }
    if (auto* record = value.get<Record>()) {
        std::ranges::sort(*record, {}, &Record::value_type::first);
        std::ranges::for_each(*record, sortMembers, &Record::value_type::second);
    }
}

} // namespace

MemberIndex::MemberIndex(const Record& record) : m_record(record) {
    if (record.size() > maxSearchedMembers) {
        m_members.reserve(record.size());
        for (const auto& [key, value] : record) {
            m_members.emplace(key, &value);
        }
    }
}

const Value* MemberIndex::find(std::string_view key) const {
    if (m_members.empty()) {
        return findMember(m_record, key);
    }
    const auto found = m_members.find(key);
    return found == m_members.end() ? nullptr : found->second;
}

bool sameMembers(const Record& a, const Record& b) {
    if (a.size() != b.size()) {
        return false;
    }

    // Two versions of a record mostly have their keys in one order, and then need no index.
    std::size_t next = 0;
    for (; next < a.size() && a[next].first == b[next].first; ++next) {
        if (!sameValue(a[next].second, b[next].second)) {
            return false;
        }
    }
    if (next == a.size()) {
        return true;
    }

    const MemberIndex others(b);
    return std::all_of(a.begin() + static_cast<std::ptrdiff_t>(next), a.end(), [&](const auto& member) {
        const Value* other = others.find(member.first);
        return other && sameValue(member.second, *other);
    });
}

bool sameValue(const Value& a, const Value& b) {
    if (a.get<Record>() && b.get<Record>()) {
        return sameMembers(a.as<Record>(), b.as<Record>());
    }
    if (a.get<List>() && b.get<List>()) {
        return std::ranges::equal(a.as<List>(), b.as<List>(), sameValue);
    }
    return a == b;
}

std::string canonicalText(const Value& value) {
    Value sorted = value;
    sortMembers(sorted);
    return toJson(sorted);
}

std::vector<std::string> keysOf(std::initializer_list<const Record*> records) {
    std::vector<std::string> keys;
    std::unordered_set<std::string_view> seen;
    for (const Record* record : records) {
        for (const auto& [key, value] : *record) {
            if (seen.insert(key).second) {
                keys.push_back(key);
            }
        }
    }
    return keys;
}

} // namespace diorama
