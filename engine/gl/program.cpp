#include "engine/gl/program.h"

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

/// The info log of a shader or a program, whose getters have one signature.
std::string logOf(const GlHandle& object, PFNGLGETSHADERINFOLOGPROC getLog) {
    std::array<char, 4096> log{};
    getLog(object.name(), log.size(), nullptr, log.data());
    return log.data();
}

Error firstLineOf(std::string_view log) {
    const std::size_t start = log.find_first_not_of(" \n");
    if (start == std::string_view::npos) {
        return {"it gives no reason"};
    }
    return {std::string(log.substr(start, log.find('\n', start) - start))};
}

/// GLSL 3.30 has no binding qualifier, so blocks are bound from here. A program may lack the block.
void bindUniformBlock(const GlHandle& program, const char* name, UniformBlock block) {
    const GLuint index = glGetUniformBlockIndex(program.name(), name);
    if (index != GL_INVALID_INDEX) {
        glUniformBlockBinding(program.name(), index, static_cast<GLuint>(block));
    }
}

} // namespace

Result<Program> Program::link(const Sources& sources) {
    GlHandle program(glCreateProgram(), [](GLuint name) { glDeleteProgram(name); });
    std::vector<GlHandle> shaders;
    shaders.push_back(compile(GL_VERTEX_SHADER, sources.vertex));
    shaders.push_back(compile(GL_FRAGMENT_SHADER, sources.fragment));
    if (!sources.geometry.empty()) {
        shaders.push_back(compile(GL_GEOMETRY_SHADER, sources.geometry));
    }

    for (const GlHandle& shader : shaders) {
        GLint compiled = GL_FALSE;
        glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
        if (compiled == GL_FALSE) {
            return tl::unexpected(firstLineOf(logOf(shader, glGetShaderInfoLog)));
        }
        glAttachShader(program.name(), shader.name());
    }

    glLinkProgram(program.name());
    GLint linked = GL_FALSE;
    glGetProgramiv(program.name(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        return tl::unexpected(firstLineOf(logOf(program, glGetProgramInfoLog)));
    }

    // An attached shader outlives its deletion, with all that the compiler made of it.
    for (const GlHandle& shader : shaders) {
        glDetachShader(program.name(), shader.name());
    }

    bindUniformBlock(program, "Shadows", UniformBlock::Shadows);
    bindUniformBlock(program, "Effects", UniformBlock::Effects);
    return Program(std::move(program));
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
