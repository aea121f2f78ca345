#pragma once

#include "engine/reflect/property.h"

namespace diorama {

/// Mirrors and environment maps offer the same control.
inline Traits reflectanceTraits() {
    return {.label = "Reflectance",
            .tooltip = "How much of the colour is the reflection",
            .min = 0,
            .max = 1,
            .step = 0.005};
}

} // namespace diorama
