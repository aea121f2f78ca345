#pragma once

#include "engine/reflect/object.h"

namespace diorama {

/// Returns every id that an object names, once for each time: resources, scopes, targets and joints, links at any depth
/// of its custom properties, and all of these within a prefab's overrides. Any text among unknown keys, or in the other
/// version of an open conflict, counts too, since it may be an id.
std::vector<Id> idsNamedBy(const Object& object);

/// Appends the ids in one validated value of a property. A text counts only inside a link.
void collectIds(const Value& value, std::vector<Id>& ids);

} // namespace diorama
