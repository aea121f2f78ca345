#pragma once

#include "engine/core/value.h"

#include <functional>
#include <span>

namespace diorama {

using ValueConflict = std::function<void(std::span<const std::string> path, const Value& ours, const Value& theirs)>;

/// Merges three versions of a record member by member, at any depth. Where both sides changed one value it keeps
/// ours and calls `conflict`, with null for a member that a side lacks.
Record mergeRecords(const Record& base, const Record& ours, const Record& theirs, const ValueConflict& conflict);

} // namespace diorama
