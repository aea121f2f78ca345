#pragma once

#include "engine/merge/list_alignment.h"
#include "engine/reflect/property.h"

namespace diorama {

/// What identifies the items of a described list. Nothing for a list that is one value, such as the corners of a box.
///
///     faces            the direction in which each looks
///     controllers      its type, the property that it drives, and its clip
///     texture layers   its image
///     ids              themselves
std::optional<ListRule> ruleForList(const Property& list);

/// The step of a property path that follows `key`, for the merged values. If it is the number of an item in one
/// version's list, it becomes the number of that item in the merged list, or nothing if that lacks it. Any other step
/// stays.
std::optional<std::string> renumberedStep(const Type& type, std::string_view key, std::string_view step,
                                          const Record& version, const Record& merged);

/// The rule for a list in a designer's own data. A record is known by its "id" or "name", or else by all its texts.
ListRule ruleForData();

} // namespace diorama
