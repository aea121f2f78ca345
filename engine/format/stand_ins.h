#pragma once

#include "engine/reflect/object.h"

namespace diorama {

// A stand-in takes the id of a record that is bad or missing, so that the records which need it can be read whole.

/// Makes a group with those of the record's values that are valid. A switch, a level of detail, a billboard and a path
/// keep their type, which decides what becomes of their children.
std::unique_ptr<Object> standInNode(Id id, std::string_view typeName, const Record& values);

/// Makes a resource with those of the record's values that are valid. It is null if there is no such type of resource.
std::unique_ptr<Object> standInResource(Id id, std::string_view typeName, const Record& values);

/// Makes a plain resource that a reference to `target` accepts.
std::unique_ptr<Object> standInForTarget(Id id, std::string_view target);

} // namespace diorama
