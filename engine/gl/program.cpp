#include "engine/gl/program.h"

#include "engine/core/assert.h"

#include <array>

namespace diorama {
namespace {

GlHandle compile(GLenum stage, const std::string& source) {
    GlHandle shader(glCreateShader(stage), [](GLuint name) { glDeleteShader(name); });
    const std::array<const char*, 2> parts{"#version 330 core\n", source.c_str()};
    glShaderSource(shader.name(), parts.size(), parts.data(), nullptr);
    glCompileShader(shader.name());
    return shader;
}

std::string logOf(const GlHandle& object, PFNGLGETSHADERINFOLOGPROC getLog) {
    std::array<char, 4096> log{};
    getLog(object.name(), log.size(), nullptr, log.data());
    return log.data();
}

} // namespace

Program::Program(const std::string& vertexSource, const std::string& fragmentSource)
    : m_handle(glCreateProgram(), [](GLuint name) { glDeleteProgram(name); }) {
    const GlHandle vertex = compile(GL_VERTEX_SHADER, vertexSource);
    const GlHandle fragment = compile(GL_FRAGMENT_SHADER, fragmentSource);
    glAttachShader(m_handle.name(), vertex.name());
    glAttachShader(m_handle.name(), fragment.name());
    glLinkProgram(m_handle.name());
    GLint linked = GL_FALSE;
    glGetProgramiv(m_handle.name(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        const std::string log = logOf(vertex, glGetShaderInfoLog) + logOf(fragment, glGetShaderInfoLog) +
                                logOf(m_handle, glGetProgramInfoLog);
        failAssertion(log.c_str(), __FILE__, __LINE__);
    }
    // An attached shader outlives its deletion, with all that the compiler made of it.
    glDetachShader(m_handle.name(), vertex.name());
    glDetachShader(m_handle.name(), fragment.name());
}

GLint Program::location(const char* name) {
    const auto [entry, isNew] = m_locations.try_emplace(name);
    if (isNew) {
        entry->second = glGetUniformLocation(m_handle.name(), name);
    }
    return entry->second;
}

void Program::setArray(const char* name, std::span<const glm::vec4> values) {
    if (!values.empty()) {
        glUniform4fv(location(name), static_cast<GLsizei>(values.size()), &values.front().x);
    }
}

void Program::setArray(const char* name, std::span<const int> values) {
    if (!values.empty()) {
        glUniform1iv(location(name), static_cast<GLsizei>(values.size()), values.data());
    }
}

} // namespace diorama
