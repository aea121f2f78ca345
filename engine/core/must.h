#pragma once

#include "engine/core/error.h"

#include <stdexcept>

namespace diorama {

/// The value of a result, for the interfaces that report a failure by throwing.
template <class T>
T must(Result<T> result) {
    if (!result) {
        throw std::runtime_error(result.error().message);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

} // namespace diorama
