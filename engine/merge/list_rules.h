#pragma once

#include "engine/merge/list_alignment.h"
#include "engine/reflect/property.h"

namespace diorama {

/// Returns the rule for a described list, or nothing for a list that is one value, such as the corners of a box. Items
/// are identified as follows.
///
///     faces            its normal
///     controllers      its type, the property that it drives, and its clip
///     texture layers   its image
///     ids              themselves
std::optional<ListRule> ruleForList(const Property& list);

/// Translates the step of a property path that follows `key` from one version to the merged values. The number of an
/// item becomes that item's number in the merged list, or nothing if the merged list lacks it. Any other step stays.
std::optional<std::string> renumberedStep(const Type& type, std::string_view key, std::string_view step,
                                          const Record& version, const Record& merged);

/// Returns the rule for a list in custom data. A record is identified by its "id" or "name", or else by all its texts.
ListRule ruleForData();

} // namespace diorama
