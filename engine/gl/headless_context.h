#pragma once

#include "engine/core/error.h"

#include <memory>

namespace diorama {

/// An OpenGL 3.3 core context that is current on the thread that made it, for as long as it lives.
class CurrentContext {
public:
    CurrentContext() = default;
    CurrentContext(const CurrentContext&) = delete;
    CurrentContext& operator=(const CurrentContext&) = delete;
    virtual ~CurrentContext() = default;
};

/// Makes a context through EGL, without a window or a display. Fails with a message that says what to install.
Result<std::unique_ptr<CurrentContext>> makeHeadlessContext();

} // namespace diorama
