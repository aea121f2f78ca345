#include "engine/gl/scene_pass.h"
#include "engine/gl/shader_source.h"
#include "engine/render/workload.h"

// This part of ScenePass binds a batch's vertex attributes, and makes its draw calls.
//
// An ordinary batch is instanced over its objects: the mesh's attributes advance with each vertex, and the transform
// with each instance. A batch of particles is instanced over its particles, each of which is a quad: the mesh's
// attributes advance with each instance, and the one transform stands still.

namespace diorama {

namespace {

GLenum toGl(Primitive primitive) {
    constexpr std::array<GLenum, 6> modes{GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_POINTS,
                                          GL_LINES,     GL_LINE_STRIP,     GL_LINE_LOOP};
    return modes[static_cast<std::size_t>(primitive)];
}

/// Points the attributes at a mesh's arrays. One that the mesh lacks gets a constant value.
void bindVertexAttributes(const GpuMesh& mesh, const MeshPart& part, std::span<const DrawLayer> layers,
                          bool hasEffects) {
    const bool isParticles = part.primitive == Primitive::Particles;
    const auto bindArray = [&](GLuint attribute, GpuMesh::Offset offset, GLint size, const glm::vec4& fallback) {
        if (!offset) {
            glDisableVertexAttribArray(attribute);
            glVertexAttrib4fv(attribute, &fallback.x);
            return;
        }

        // OpenGL 3.3 has no base instance, so the pointer skips the particles before the part.
        const std::size_t skipped = isParticles ? sizeof(float) * size * part.first : 0;
        glEnableVertexAttribArray(attribute);
        glVertexAttribPointer(attribute, size, GL_FLOAT, GL_FALSE, 0, glOffset(*offset + skipped));
        glVertexAttribDivisor(attribute, isParticles ? 1 : 0);
    };

    glBindBuffer(GL_ARRAY_BUFFER, mesh.vertices.name());
    bindArray(Position, mesh.positions, 3, glm::vec4(0));
    bindArray(Normal, mesh.normals, 3, {0, 0, 1, 0});
    bindArray(VertexColor, mesh.colors, 4, glm::vec4(1));

    // What the shader does not read may stay as it is, until the end of draw().
    if (isParticles) {
        bindArray(ParticleSize, mesh.sizes, 1, glm::vec4(1));
    }
    if (hasEffects) {
        bindArray(EffectUv, mesh.uvs[0], 2, glm::vec4(0));
    }
    for (GLuint i = 0; i < layers.size(); ++i) {
        bindArray(FirstLayerUv + i, mesh.uvs[layers[i].values.uv], 2, glm::vec4(0));
    }
}

/// Makes one draw call. The buffer of instances must be bound.
void drawInstances(const Batch& batch, bool isIndexed) {
    const bool isParticles = batch.part.primitive == Primitive::Particles;
    for (GLuint row = 0; row < 3; ++row) {
        const std::size_t offset = batch.firstInstance * sizeof(Instance) + row * sizeof(glm::vec4);
        glEnableVertexAttribArray(FirstInstanceRow + row);
        glVertexAttribPointer(FirstInstanceRow + row, 4, GL_FLOAT, GL_FALSE, sizeof(Instance), glOffset(offset));
        glVertexAttribDivisor(FirstInstanceRow + row, isParticles ? batch.part.count : 1);
    }

    const auto count = static_cast<GLsizei>(batch.part.count);
    const auto instances = static_cast<GLsizei>(batch.instanceCount);
    if (isParticles) {
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    } else if (isIndexed) {
        glDrawElementsInstanced(toGl(batch.part.primitive), count, GL_UNSIGNED_INT,
                                glOffset(batch.part.first * sizeof(std::uint32_t)), instances);
    } else {
        glDrawArraysInstanced(toGl(batch.part.primitive), static_cast<GLint>(batch.part.first), count, instances);
    }
}

} // namespace

void ScenePass::submit(Program& program, const Batch& batch, std::span<const DrawLayer> layers) {
    const std::uint32_t maxElements = m_throttle.maxElements(batch);
    if (batch.part.count <= maxElements) {
        submitWhole(program, batch, layers);
        return;
    }

    // Each instance is finished before the next begins, which keeps the order of the primitives.
    const std::vector<MeshPart> parts = splitPart(batch.part, maxElements);
    Batch piece = batch;
    piece.instanceCount = 1;
    for (std::uint32_t instance = 0; instance < batch.instanceCount; ++instance) {
        piece.firstInstance = batch.firstInstance + instance;
        for (const MeshPart& part : parts) {
            piece.part = part;
            submitWhole(program, piece, layers);
        }
    }
}

void ScenePass::submitWhole(Program& program, const Batch& batch, std::span<const DrawLayer> layers) {
    const MeshHandle& data = m_list->meshes[batch.mesh];
    const GpuMesh* mesh = m_cache.mesh(data);
    if (!mesh) {
        return;
    }

    const bool hasEffects = !m_list->drawStates[batch.drawState].effects.empty();
    const bool isIndexed = !data->indices.empty();
    bindVertexAttributes(*mesh, batch.part, layers, hasEffects);
    if (batch.part.primitive == Primitive::Particles) {
        program.set("u_particleScale", batch.particleScale);
    } else if (isIndexed) {
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices.name());
    }
    glBindBuffer(GL_ARRAY_BUFFER, m_instanceBuffer.name());

    // The throttle decides how many instances go into each call.
    Batch rest = batch;
    while (rest.instanceCount > 0) {
        Batch portion = rest;
        portion.instanceCount = m_throttle.takeInstances(rest);
        drawInstances(portion, isIndexed);
        m_throttle.submitIfFull();

        rest.firstInstance += portion.instanceCount;
        rest.instanceCount -= portion.instanceCount;
    }
}

} // namespace diorama
