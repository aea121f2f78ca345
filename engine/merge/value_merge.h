#pragma once

#include "engine/merge/versions.h"
#include "engine/reflect/property.h"

#include <span>

namespace diorama {

/// A value that the two sides disagree about. The merged record holds ours.
struct ValueConflict {
    /// A number is an index into the merged list.
    std::vector<std::string> path;
    /// Null where that side has no such member.
    Value ours;
    Value theirs;
    /// Their version of the members beside it that only make sense together with it.
    Record also;
    /// Empty if both simply set the value.
    std::string cause;
};

struct MergedValues {
    Record values;
    std::vector<ValueConflict> conflicts;
};

/// Merges three versions of a record member by member, at any depth. `type` describes the members, and is null for free
/// data. A vector, a colour and a list of numbers are each one value.
MergedValues mergeValues(const Type* type, Versions<const Record&> records);

/// Gives `keys` our values, and puts one conflict in the place of any that they had. For members that cannot be taken
/// from different sides. There must be a key.
void keepOursTogether(MergedValues& merged, std::span<const std::string> keys, Versions<const Record&> records,
                      std::string cause);

/// Moves conflicts that were found within a member or an item onto a list, with `step` before their paths.
void appendConflicts(std::vector<ValueConflict>& all, const std::string& step, std::vector<ValueConflict> inner);

/// The record without those members.
Record without(Record record, std::span<const std::string> keys);

} // namespace diorama
