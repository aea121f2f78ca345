#pragma once

#include "engine/core/error.h"
#include "engine/reflect/property.h"

#include <diorama/plugin.h>

namespace diorama {

/// Makes a type of group whose own properties are a plugin's fields. It lasts as long as the program.
Result<const Type*> makeNodeType(const plugin::NodeType& description);

} // namespace diorama
