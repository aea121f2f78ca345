#include "engine/gl/fixed_state.h"
#include "engine/gl/scene_pass.h"
#include "engine/render/shadows.h"

// What physical shading, shadows and effects add to a draw.

namespace diorama {

namespace {

/// Layers have the units before these. OpenGL 3.3 has at least 16.
constexpr GLuint firstEffectUnit = maxTextureLayers;
constexpr GLuint shadowUnit = firstEffectUnit + maxEffects;

void bindSky(Program& program, const SkyLight& sky) {
    program.setArray("u_sky",
                     std::array<glm::vec4, 3>{{{sky.zenith, sky.intensity}, {sky.horizon, 0}, {sky.ground, 0}}});
}

/// For each map: the matrix from camera space, its place in the square, and the width of a texel at a depth of 1.
std::vector<glm::vec4> shadowVectors(const ShadowMaps& shadows, const View& view, int maxTextureSize) {
    const double coarsening = std::max(1.0, static_cast<double>(shadows.side) / maxTextureSize);
    std::vector<glm::vec4> vectors;
    for (const DrawList& map : shadows.maps) {
        const auto& [frame, frustum, cell] = map.view;
        const glm::mat4 matrix(frustum.projection() * (frame.inverse() * view.frame).matrix());
        const double texel = std::max(frustum.right - frustum.left, frustum.top - frustum.bottom) / cell.width /
                             (frustum.orthographic ? 1 : frustum.near);
        const Vec3 place =
            Vec3(cell.x + cell.width / 2.0, shadows.side - cell.y - cell.height / 2.0, cell.width / 2.0) /
            static_cast<double>(shadows.side);
        vectors.insert(vectors.end(),
                       {matrix[0], matrix[1], matrix[2], matrix[3], glm::vec4(place, texel * coarsening)});
    }

    // A buffer must be as large as its block, however few of the maps are in use.
    constexpr std::size_t vectorsPerMap = 5;
    vectors.resize(vectorsPerMap * maxShadowMaps);
    return vectors;
}

} // namespace

void ScenePass::drawBackground(const DrawList& list, const Destination& destination) {
    const glm::vec4 color(destination.coverage ? Vec4(0) : list.background);
    glClearColor(color.r, color.g, color.b, color.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (list.sky.visible && !destination.coverage && m_programs.sky()) {
        m_list = &list;
        m_destination = destination;
        placeView();
        Program& program = *m_programs.sky();
        program.use();
        bindSky(program, list.sky);
        const Frustum& frustum = list.view.frustum;
        const PixelRect rect = destination.layout.inFramebuffer(list.view.viewport);
        const Vec2 step = Vec2(frustum.right - frustum.left, frustum.top - frustum.bottom) /
                          Vec2(rect.width, rect.height) / frustum.near;
        program.set("u_rays",
                    glm::vec4(step, Vec2(frustum.left, frustum.bottom) / frustum.near - step * Vec2(rect.x, rect.y)));
        program.set("u_cameraToWorld", glm::mat3(list.view.frame.linear()));
        glBindVertexArray(m_emptyArray.name());
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

bool ScenePass::uploadBlock(UniformBlock block, std::span<const glm::vec4> vectors) {
    const auto binding = static_cast<GLuint>(block);
    glBindBufferBase(GL_UNIFORM_BUFFER, binding, m_blockBuffers[binding].name());
    glBufferData(GL_UNIFORM_BUFFER, static_cast<GLsizeiptr>(vectors.size_bytes()), vectors.data(), GL_STREAM_DRAW);
    return m_device.check("the values of shadows and effects");
}

bool ScenePass::uploadShadows() {
    if (m_destination.shadows == 0) {
        return true;
    }
    return uploadBlock(UniformBlock::Shadows,
                       shadowVectors(*m_list->shadows, m_list->view, m_device.info().maxTextureSize));
}

bool ScenePass::bindShading(Program& program, const DrawState& drawState, const ShaderKey& key) {
    if (key.color == ColorSource::Physical) {
        bindSky(program, m_list->sky);
        const PhysicalFactors& factors = drawState.physical;
        program.set("u_physical",
                    glm::vec4(factors.metallic, factors.roughness, factors.normalScale, factors.occlusionStrength));
        program.set("u_mapEmissive", glm::vec3(drawState.mapEmissive));
        program.set("u_toneMapping", m_list->isToneMapped ? 1 : 0);
    }
    if (key.shadows) {
        glActiveTexture(GL_TEXTURE0 + shadowUnit);
        glBindTexture(GL_TEXTURE_2D, m_destination.shadows);
        applySampling(m_samplers[shadowUnit].name(), {.minFilter = MinFilter::Linear});
        glSamplerParameteri(m_samplers[shadowUnit].name(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glBindSampler(shadowUnit, m_samplers[shadowUnit].name());
        program.set("u_shadowMaps", static_cast<int>(shadowUnit));
    }
    std::vector<int> units;
    std::vector<glm::vec4> vectors;
    for (const EffectUse& effect : drawState.effects) {
        const auto unit = static_cast<GLuint>(firstEffectUnit + units.size());
        glActiveTexture(GL_TEXTURE0 + unit);
        TextureLayer sampling = effect.image ? effect.image->values : TextureLayer();
        if (effect.offscreenView) {
            glBindTexture(GL_TEXTURE_2D, m_destination.offscreenTextures[*effect.offscreenView]);
            sampling.minFilter =
                m_list->offscreenViews[*effect.offscreenView].alignedRect ? MinFilter::Nearest : sampling.minFilter;
        } else if (effect.image) {
            glBindTexture(GL_TEXTURE_2D, m_cache.textures().texture(effect.image->texture, m_destination.streamed,
                                                                    drawState.layers.size() + units.size()));
        }
        applySampling(m_samplers[unit].name(), sampling);
        glBindSampler(unit, m_samplers[unit].name());
        units.push_back(static_cast<int>(unit));
        vectors.insert(vectors.end(), effect.vectors.begin(), effect.vectors.end());
    }
    program.setArray("u_effectImages", units);
    return vectors.empty() || uploadBlock(UniformBlock::Effects, vectors);
}

} // namespace diorama
