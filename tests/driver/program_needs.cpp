#include "tests/driver/hook.h"

#include <algorithm>
#include <array>
#include <span>

namespace diorama::driver {

namespace {

constexpr int componentsInASlot = 4;

void raise(int& max, int value) {
    max = std::max(max, value);
}

int resourceCount(GLuint program, GLenum kind) {
    GLint count = 0;
    glGetProgramInterfaceiv(program, kind, GL_ACTIVE_RESOURCES, &count);
    return count;
}

int propertyOf(GLuint program, GLenum kind, int index, GLenum property) {
    GLint value = 0;
    glGetProgramResourceiv(program, kind, index, 1, &property, 1, nullptr, &value);
    return value;
}

int slotsOf(int type) {
    switch (type) {
    case GL_FLOAT_MAT4:
        return 4;
    case GL_FLOAT_MAT3:
        return 3;
    default:
        return 1;
    }
}

void growToFitUniforms(ProgramNeeds& needs, GLuint program, GLenum usedByStage) {
    int components = 0;
    int samplers = 0;
    for (int i = 0; i < resourceCount(program, GL_UNIFORM); ++i) {
        const auto property = [&](GLenum name) { return propertyOf(program, GL_UNIFORM, i, name); };
        if (property(usedByStage) == 0 || property(GL_BLOCK_INDEX) >= 0) {
            continue;
        }

        const int type = property(GL_TYPE);
        components += componentsInASlot * slotsOf(type) * property(GL_ARRAY_SIZE);
        if (type == GL_SAMPLER_2D || type == GL_SAMPLER_2D_SHADOW || type == GL_SAMPLER_2D_MULTISAMPLE) {
            samplers += property(GL_ARRAY_SIZE);
        }
    }
    raise(needs.uniformComponentsInAStage, components);
    raise(needs.samplers, samplers);
}

/// OpenGL does not list varyings, so they are counted in the source. Six clip distances take two slots more.
int varyingComponentsOf(GLuint shader) {
    GLint length = 0;
    glGetShaderiv(shader, GL_SHADER_SOURCE_LENGTH, &length);
    std::string source(length, '\0');
    glGetShaderSource(shader, length, nullptr, source.data());

    int slots = source.find("gl_ClipDistance") == std::string::npos ? 0 : 2;
    for (const char* start : {"\nout vec", "\nsmooth out ", "\nflat out ", "\nnoperspective out "}) {
        for (auto at = source.find(start); at != std::string::npos; at = source.find(start, at + 1)) {
            ++slots;
        }
    }
    return componentsInASlot * slots;
}

void growToFitVaryings(ProgramNeeds& needs, GLuint program) {
    std::array<GLuint, 3> shaders{};
    GLsizei count = 0;
    glGetAttachedShaders(program, shaders.size(), &count, shaders.data());
    for (const GLuint shader : std::span(shaders).first(count)) {
        GLint stage = 0;
        glGetShaderiv(shader, GL_SHADER_TYPE, &stage);
        if (stage != GL_FRAGMENT_SHADER) {
            raise(needs.varyingComponents, varyingComponentsOf(shader));
        }
        if (stage == GL_GEOMETRY_SHADER) {
            GLint vertices = 0;
            glGetProgramiv(program, GL_GEOMETRY_VERTICES_OUT, &vertices);
            const int withPosition = varyingComponentsOf(shader) + componentsInASlot;
            raise(needs.geometryOutputComponents, vertices * withPosition);
        }
    }
}

} // namespace

void growToFit(ProgramNeeds& needs, GLuint program) {
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE || !epoxy_has_gl_extension("GL_ARB_program_interface_query")) {
        return;
    }

    for (const GLenum usedByStage :
         {GL_REFERENCED_BY_VERTEX_SHADER, GL_REFERENCED_BY_GEOMETRY_SHADER, GL_REFERENCED_BY_FRAGMENT_SHADER}) {
        growToFitUniforms(needs, program, usedByStage);
    }
    for (int i = 0; i < resourceCount(program, GL_UNIFORM_BLOCK); ++i) {
        raise(needs.uniformBlockBytes, propertyOf(program, GL_UNIFORM_BLOCK, i, GL_BUFFER_DATA_SIZE));
    }
    for (int i = 0; i < resourceCount(program, GL_PROGRAM_INPUT); ++i) {
        raise(needs.attributes, propertyOf(program, GL_PROGRAM_INPUT, i, GL_LOCATION) + 1);
    }
    growToFitVaryings(needs, program);
}

} // namespace diorama::driver
