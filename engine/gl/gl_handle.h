#pragma once

#include <epoxy/gl.h>

#include <memory>
#include <type_traits>
#include <utility>

namespace diorama {

/// Owns one OpenGL object. A context that knows the object must be current when it is destroyed.
class GlHandle {
public:
    using Deleter = void (*)(GLuint);

    GlHandle() = default;
    GlHandle(GLuint name, Deleter deleter) : m_name(name), m_deleter(deleter) {}
    GlHandle(GlHandle&& other) noexcept { *this = std::move(other); }
    GlHandle& operator=(GlHandle&& other) noexcept {
        std::swap(m_name, other.m_name);
        std::swap(m_deleter, other.m_deleter);
        return *this;
    }
    ~GlHandle() {
        if (m_name != 0) {
            m_deleter(m_name);
        }
    }

    static GlHandle buffer() {
        return generate(glGenBuffers, [](GLuint name) { glDeleteBuffers(1, &name); });
    }
    static GlHandle texture() {
        return generate(glGenTextures, [](GLuint name) { glDeleteTextures(1, &name); });
    }
    static GlHandle sampler() {
        return generate(glGenSamplers, [](GLuint name) { glDeleteSamplers(1, &name); });
    }
    static GlHandle vertexArray() {
        return generate(glGenVertexArrays, [](GLuint name) { glDeleteVertexArrays(1, &name); });
    }
    static GlHandle framebuffer() {
        return generate(glGenFramebuffers, [](GLuint name) { glDeleteFramebuffers(1, &name); });
    }

    [[nodiscard]] GLuint name() const { return m_name; }

private:
    static GlHandle generate(void (*generator)(GLsizei, GLuint*), Deleter deleter) {
        GLuint name = 0;
        generator(1, &name);
        return {name, deleter};
    }

    GLuint m_name = 0;
    Deleter m_deleter = nullptr;
};

struct FenceDeleter {
    void operator()(GLsync fence) const { glDeleteSync(fence); }
};

/// Owns a sync object in a context's command stream, which any context that shares with it can wait for.
using GlFence = std::unique_ptr<std::remove_pointer_t<GLsync>, FenceDeleter>;

/// Puts a fence after the commands so far, and flushes them to the device.
inline GlFence submitWithFence() {
    GlFence fence(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    glFlush();
    return fence;
}

inline GLint glInteger(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

inline void glSetEnabled(GLenum capability, bool enabled) {
    if (enabled) {
        glEnable(capability);
    } else {
        glDisable(capability);
    }
}

/// A byte offset into the bound buffer, in the pointer that OpenGL takes it as.
inline const void* glOffset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr)
}

} // namespace diorama
