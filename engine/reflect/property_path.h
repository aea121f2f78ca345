#pragma once

#include "engine/reflect/object.h"

namespace diorama {

// A path names a value at any depth in an object: "visible", "translation/1", "states/fog/end",
// "textures/0/combine/rgb/sources/2". A number picks an item of a list or a component of a vector.

/// The first step of a path: the key of one of the object's own properties.
std::string_view pathHead(std::string_view path);

/// The steps after the first.
std::string_view pathTail(std::string_view path);

/// A value of a property, with `leaf` put at a path within it. The result has been validated.
Result<Value> patchedValue(const Property& property, Value value, std::string_view path, Value leaf);

/// The description of what a path names, or null. A component has the description of its vector.
const Property* propertyAt(const Type& type, std::string_view path);

/// The value at a path, with defaults filled in. It is null if the path leads nowhere.
Value valueAt(const Object& object, std::string_view path);

/// What the object's property `pathHead(path)` becomes when `leaf` is put at `path`. The result has been validated.
Result<Value> patchedValue(const Object& object, std::string_view path, Value leaf);

} // namespace diorama
