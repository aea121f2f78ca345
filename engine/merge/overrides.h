#pragma once

#include "engine/reflect/property.h"

namespace diorama {

struct DescribedOverride {
    /// This is null for a plain value, which holds neither ids nor members.
    const Property* property = nullptr;
    /// In this value, the texts of ids have been turned into ids.
    Value value;
};

/// Makes sense of one overridden value without the prefab's file, which alone says what type the part is. A key that
/// can hold ids or members means the same in every type of node that has it, so any of those types will do.
DescribedOverride describeOverride(std::string_view key, const Value& value);

} // namespace diorama
