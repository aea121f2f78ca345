#pragma once

#include "engine/core/error.h"
#include "engine/gl/gl_handle.h"
#include "engine/math/vector.h"

#include <span>
#include <string>
#include <unordered_map>

namespace diorama {

/// The binding point of each uniform block. OpenGL 3.3 promises a stage only 1,024 components outside blocks, and the
/// lights take three quarters of those.
enum class UniformBlock : std::uint8_t { Shadows, Effects };

/// A linked shader program. Setting a uniform that the compiler removed does nothing.
class Program {
public:
    /// The code of each stage, without the version line.
    struct Sources {
        std::string vertex;
        std::string fragment;
        /// This one may be empty.
        std::string geometry;
    };

    /// Compiles and links the stages. The error is the first line of the driver's log.
    static Result<Program> link(const Sources& sources);

    void use() const { glUseProgram(m_handle.name()); }

    // Names must be string literals: locations are cached by their address.
    void set(const char* name, int value) { glUniform1i(location(name), value); }
    void set(const char* name, double value) { glUniform1f(location(name), static_cast<float>(value)); }
    void set(const char* name, const glm::vec2& value) { glUniform2fv(location(name), 1, &value.x); }
    void set(const char* name, const glm::vec3& value) { glUniform3fv(location(name), 1, &value.x); }
    void set(const char* name, const glm::vec4& value) { glUniform4fv(location(name), 1, &value.x); }
    void set(const char* name, const glm::mat3& value) { glUniformMatrix3fv(location(name), 1, GL_FALSE, &value[0].x); }
    void set(const char* name, const glm::mat4& value) { glUniformMatrix4fv(location(name), 1, GL_FALSE, &value[0].x); }
    void setArray(const char* name, std::span<const glm::vec4> values);
    void setArray(const char* name, std::span<const int> values);

private:
    explicit Program(GlHandle handle) : m_handle(std::move(handle)) {}

    GLint location(const char* name);

    GlHandle m_handle;
    std::unordered_map<const char*, GLint> m_locations;
};

} // namespace diorama
