#pragma once

#include "engine/core/value.h"

#include <unordered_map>

namespace diorama {

/// Finds the members of one record in constant time. A prefab's overrides can have many thousands, and comparing two
/// such records with findMember() would take quadratic time. The record must outlive the index, and stay as it is.
class MemberIndex {
public:
    explicit MemberIndex(const Record& record);

    /// Returns null if the record has no such member.
    [[nodiscard]] const Value* find(std::string_view key) const;

private:
    const Record& m_record;
    /// This is empty for a record that is short enough to search.
    std::unordered_map<std::string_view, const Value*> m_members;
};

/// These compare for equality, and ignore the order of a record's members.
bool sameValue(const Value& a, const Value& b);
bool sameMembers(const Record& a, const Record& b);

/// Returns a text that two values share exactly when sameValue() holds for them.
std::string canonicalText(const Value& value);

/// Returns the keys of the records, each once.
std::vector<std::string> keysOf(std::initializer_list<const Record*> records);

} // namespace diorama
