#pragma once

#include "engine/merge/versions.h"
#include "engine/reflect/property.h"

#include <span>

namespace diorama {

/// A value that the two sides disagree about. The merged record holds ours.
struct ValueConflict {
    /// A number in the path is an index into the merged list.
    std::vector<std::string> path;
    /// Each of these is null if that side has no such member.
    Value ours;
    Value theirs;
    /// This is their version of the members beside it that only make sense together with it.
    Record also;
    /// The cause is empty if both sides simply set the value.
    std::string cause;
};

struct MergedValues {
    Record values;
    std::vector<ValueConflict> conflicts;
};

/// Merges three versions of a record member by member, at any depth. `type` describes the members, and is null for free
/// data. A vector, a colour and a list of numbers are each one value.
MergedValues mergeValues(const Type* type, Versions<const Record&> records);

/// Gives `keys` our values, and replaces any conflicts that they had by a single one. This is for members that cannot
/// be taken from different sides. `keys` must not be empty.
void keepOursTogether(MergedValues& merged, std::span<const std::string> keys, Versions<const Record&> records,
                      std::string cause);

/// Moves conflicts that were found within a member or an item onto a list, with `step` before their paths.
void appendConflicts(std::vector<ValueConflict>& all, const std::string& step, std::vector<ValueConflict> inner);

/// Returns the record without those members.
Record without(Record record, std::span<const std::string> keys);

} // namespace diorama
