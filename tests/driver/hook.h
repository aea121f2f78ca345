#pragma once

#include "tests/driver/faulty_driver.h"

#include <epoxy/gl.h>

#include <mutex>
#include <type_traits>
#include <utility>

namespace diorama::driver {

/// libepoxy calls each OpenGL function through a global pointer, and this puts a replacement there. Hooks on one
/// function form a chain, in which each needs a `Tag` of its own.
template <auto& Pointer, class Tag>
class Hook {
public:
    using Function = std::remove_reference_t<decltype(Pointer)>;

    static void install(Function replacement) {
        next = Pointer;
        Pointer = replacement;
    }

    /// Calls what was there before.
    template <class... Args>
    static auto passOn(Args... args) {
        if (isResolved) {
            return next(args...);
        }
        const FirstCall call;
        return next(args...);
    }

private:
    /// libepoxy looks a function up on its first call, and only if the pointer is as it left it. So the pointer is
    /// handed back for that call.
    struct FirstCall {
        Function replacement = std::exchange(Pointer, next);

        ~FirstCall() {
            next = std::exchange(Pointer, replacement);
            isResolved = true;
        }
    };

    static inline Function next = nullptr;
    static inline bool isResolved = false;
};

/// It guards all of the library's state, since exports draw on another thread.
std::recursive_mutex& stateMutex();

// These are defined in resets.cpp.
void* currentContext();
bool isCurrentContextLost();
void installResetHooks();

// These are defined in recording.cpp.
void installRecordingHooks();
void startRecording();
void stopRecording();

/// Raises each of `needs` to what a linked program takes. Its shaders must still be attached.
void growToFit(ProgramNeeds& needs, GLuint program);

} // namespace diorama::driver
