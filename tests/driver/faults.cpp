#include "tests/driver/hook.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <utility>

namespace diorama::driver {

namespace {

template <auto& Pointer>
using Fault = Hook<Pointer, DriverFaults>;

DriverFaults activeFaults;
thread_local GLenum pendingError = GL_NO_ERROR;

DriverFaults faults() {
    const std::scoped_lock lock(stateMutex());
    return activeFaults;
}

/// Passes the condition through, and raises an error if it holds.
bool runsOutIf(bool condition) {
    if (condition) {
        pendingError = GL_OUT_OF_MEMORY;
    }
    return condition;
}

bool holds(const std::string& source, const std::string& text) {
    return !text.empty() && source.find(text) != std::string::npos;
}

bool canDraw() {
    const std::scoped_lock lock(stateMutex());
    if (std::exchange(activeFaults.resetsAtNextDraw, false)) {
        FaultyDriver::reset();
    }
    return !isCurrentContextLost();
}

void installMemoryFaults() {
    Fault<glGetError>::install([]() -> GLenum {
        if (isCurrentContextLost()) {
            return GL_CONTEXT_LOST;
        }
        return pendingError != GL_NO_ERROR ? std::exchange(pendingError, GL_NO_ERROR) : Fault<glGetError>::passOn();
    });
    Fault<glTexImage2D>::install([](GLenum target, GLint level, GLint format, GLsizei width, GLsizei height,
                                    GLint border, GLenum layout, GLenum type, const void* pixels) {
        const bool isRefused = pixels ? width > faults().maxImageWidth : faults().refusesTargets;
        if (!runsOutIf(isRefused || width > faults().maxTextureSize)) {
            Fault<glTexImage2D>::passOn(target, level, format, width, height, border, layout, type, pixels);
        }
    });
    Fault<glGetIntegerv>::install([](GLenum name, GLint* values) {
        Fault<glGetIntegerv>::passOn(name, values);
        if (name == GL_MAX_TEXTURE_SIZE) {
            *values = std::min(*values, faults().maxTextureSize);
        }
    });
    Fault<glTexImage2DMultisample>::install([](auto... args) {
        if (!runsOutIf(faults().refusesTargets || faults().refusesMultisampling)) {
            Fault<glTexImage2DMultisample>::passOn(args...);
        }
    });
    Fault<glBufferData>::install([](GLenum target, GLsizeiptr size, const void* data, GLenum usage) {
        if (!runsOutIf(usage == GL_STATIC_DRAW ? faults().refusesMeshes : faults().refusesBuffers)) {
            Fault<glBufferData>::passOn(target, size, data, usage);
        }
    });
}

/// The real compiler does the refusing, so its log is real too.
void installShaderFaults() {
    Fault<glShaderSource>::install([](GLuint shader, GLsizei count, const GLchar* const* parts, const GLint*) {
        std::string source;
        for (GLsizei i = 0; i < count; ++i) {
            source += parts[i];
        }

        if (holds(source, faults().uncompilableText)) {
            source += "\n#error too hard for this driver\n";
        } else if (holds(source, faults().unlinkableText)) {
            source.insert(source.find("main()"), "not_");
        }
        const char* text = source.c_str();
        Fault<glShaderSource>::passOn(shader, 1, &text, nullptr);
    });
}

void installDrawingFaults() {
    Fault<glLineWidth>::install([](GLfloat width) { Fault<glLineWidth>::passOn(faults().isThin ? 1.0F : width); });
    Fault<glPointSize>::install([](GLfloat size) { Fault<glPointSize>::passOn(faults().isThin ? 1.0F : size); });
    Fault<glGetFloatv>::install([](GLenum name, GLfloat* values) {
        Fault<glGetFloatv>::passOn(name, values);
        if (name == GL_POINT_SIZE_RANGE && faults().isThin) {
            values[1] = 1;
        }
    });
    Fault<glGetString>::install([](GLenum name) {
        if (name == GL_RENDERER && faults().posesAsGpu) {
            return reinterpret_cast<const GLubyte*>("Test GPU");
        }
        return Fault<glGetString>::passOn(name);
    });
    Fault<glDrawArraysInstanced>::install([](auto... args) {
        if (canDraw()) {
            Fault<glDrawArraysInstanced>::passOn(args...);
        }
    });
    Fault<glDrawElementsInstanced>::install([](auto... args) {
        if (canDraw()) {
            Fault<glDrawElementsInstanced>::passOn(args...);
        }
    });
}

DriverFaults faultsNamed(std::string_view name) {
    DriverFaults named{.refusesMeshes = name == "meshes",
                       .refusesBuffers = name == "buffers",
                       .refusesTargets = name == "targets",
                       .isThin = name == "thin",
                       .resetsAtNextDraw = name == "reset"};
    if (name == "textures") {
        named.maxImageWidth = 0;
    }
    if (constexpr std::string_view prefix = "shader:"; name.starts_with(prefix)) {
        named.unlinkableText = name.substr(prefix.size());
    }
    return named;
}

/// It is made as the library loads.
const struct Installer {
    Installer() {
        if (const char* name =
                std::getenv("DIORAMA_DRIVER_FAULT")) { // NOLINT(concurrency-mt-unsafe): no thread runs yet.
            activeFaults = faultsNamed(name);
        }
        installRecordingHooks();
        installResetHooks();
        installMemoryFaults();
        installShaderFaults();
        installDrawingFaults();
    }
} installer;

} // namespace

std::recursive_mutex& stateMutex() {
    static std::recursive_mutex mutex;
    return mutex;
}

} // namespace diorama::driver

namespace diorama {

FaultyDriver::FaultyDriver(const DriverFaults& faults) {
    const std::scoped_lock lock(driver::stateMutex());
    driver::activeFaults = faults;
    driver::startRecording();
}

FaultyDriver::~FaultyDriver() {
    const std::scoped_lock lock(driver::stateMutex());
    driver::activeFaults = {};
    driver::stopRecording();
}

std::string FaultyDriver::libraryPath() {
    Dl_info library{};
    dladdr(&driver::installer, &library);
    return library.dli_fname;
}

} // namespace diorama
