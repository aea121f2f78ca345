#pragma once

#include "engine/reflect/type_registry.h"

namespace diorama {

/// Every type that a level may hold: those of the scene and geometry layers, and those that have been registered.
const TypeRegistry& standardTypes();

/// Adds a type from a higher layer or a plugin. Call it before any other thread starts. It returns true, so that it can
/// initialise a static.
bool registerType(const Type& type);

} // namespace diorama
