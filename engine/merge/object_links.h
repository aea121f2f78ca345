#pragma once

#include "engine/reflect/object.h"

namespace diorama {

/// Every id that an object names, once for each time: resources, scopes, targets and joints, links at any depth of its
/// custom properties, and all of these within a prefab's overrides. Any text among unknown keys, or in the other
/// version of an open conflict, counts too, since it may be an id.
std::vector<Id> idsNamedBy(const Object& object);

/// The same for one value of a property, in which ids are ids already.
void collectIds(const Value& value, std::vector<Id>& ids);

} // namespace diorama
