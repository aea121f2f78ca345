#include "engine/gl/fixed_state.h"
#include "engine/gl/scene_pass.h"
#include "engine/render/shadows.h"

// This part of ScenePass draws the sky, and binds what physical shading, shadows and effects add to a draw.

namespace diorama {

namespace {

/// Layers have the units before these. OpenGL 3.3 has at least 16.
constexpr GLuint firstEffectUnit = maxTextureLayers;
constexpr GLuint shadowUnit = firstEffectUnit + maxEffects;

void bindSky(Program& program, const SkyLight& sky) {
    program.setArray("u_sky",
                     std::array<glm::vec4, 3>{{{sky.zenith, sky.intensity}, {sky.horizon, 0}, {sky.ground, 0}}});
}

/// The contents of the Shadows block in scene_point.glsl. Each map has the four columns of its matrix from camera
/// space, and then a vector with the centre and half the side of its cell in the atlas, and the world size of a texel.
std::vector<glm::vec4> shadowVectors(const ShadowMaps& shadows, const View& view, int maxTextureSize) {
    // An atlas that had to shrink to fit the device has larger texels.
    const double coarsening = std::max(1.0, static_cast<double>(shadows.side) / maxTextureSize);

    std::vector<glm::vec4> vectors;
    for (const DrawList& map : shadows.maps) {
        const Frustum& frustum = map.view.frustum;
        const glm::mat4 matrix(frustum.projection() * (map.view.frame.inverse() * view.frame).matrix());

        // In perspective, the size is that at a depth of 1, and the shader multiplies it by the depth.
        const PixelRect& cell = map.view.viewport;
        double texelSize = std::max(frustum.right - frustum.left, frustum.top - frustum.bottom) / cell.width;
        if (!frustum.orthographic) {
            texelSize /= frustum.near;
        }

        // Texture coordinates run up from the bottom of the atlas.
        const Vec2 centre(cell.x + cell.width / 2.0, shadows.side - cell.y - cell.height / 2.0);
        const Vec3 place = Vec3(centre, cell.width / 2.0) / static_cast<double>(shadows.side);

        vectors.insert(vectors.end(),
                       {matrix[0], matrix[1], matrix[2], matrix[3], glm::vec4(place, texelSize * coarsening)});
    }

    // A buffer must be as large as its block, however few of the maps are in use.
    constexpr std::size_t vectorsPerMap = 5;
    vectors.resize(vectorsPerMap * maxShadowMaps);
    return vectors;
}

} // namespace

void ScenePass::drawBackground(const DrawList& list, const Destination& destination) {
    if (!list.hasBackground) {
        glClear(GL_DEPTH_BUFFER_BIT);
        return;
    }

    const glm::vec4 color(destination.coverage ? Vec4(0) : list.background);
    glClearColor(color.r, color.g, color.b, color.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (!list.sky.visible || destination.coverage) {
        return;
    }

    if (Program* program = m_programs.sky()) {
        m_list = &list;
        m_destination = destination;
        drawSky(*program);
    }
}

void ScenePass::drawSky(Program& program) {
    placeView();
    program.use();
    bindSky(program, m_list->sky);

    // The shader finds each pixel's view ray, at a depth of 1, as gl_FragCoord * scale + offset.
    const View& view = m_list->view;
    const Frustum& frustum = view.frustum;
    const PixelRect rect = m_destination.layout.inFramebuffer(view.viewport);
    const Vec2 nearPlaneSize(frustum.right - frustum.left, frustum.top - frustum.bottom);
    const Vec2 scale = nearPlaneSize / Vec2(rect.width, rect.height) / frustum.near;
    const Vec2 offset = Vec2(frustum.left, frustum.bottom) / frustum.near - scale * Vec2(rect.x, rect.y);
    program.set("u_rays", glm::vec4(scale, offset));
    program.set("u_cameraToWorld", glm::mat3(view.frame.linear()));

    glBindVertexArray(m_emptyArray.name());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

bool ScenePass::uploadBlock(UniformBlock block, std::span<const glm::vec4> vectors) {
    const auto binding = static_cast<GLuint>(block);
    glBindBufferBase(GL_UNIFORM_BUFFER, binding, m_blockBuffers[binding].name());
    glBufferData(GL_UNIFORM_BUFFER, static_cast<GLsizeiptr>(vectors.size_bytes()), vectors.data(), GL_STREAM_DRAW);
    return m_device.check("the values of shadows and effects");
}

bool ScenePass::uploadShadows() {
    if (m_destination.shadowAtlas == 0) {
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
    if (key.color == ColorSource::Fill) {
        const HeightTint& tint = m_list->tint;
        program.setArray("u_tint", std::array<glm::vec4, 3>{Vec4(tint.colors[0], tint.bottom - m_list->view.eye().y),
                                                            Vec4(tint.colors[1], 1 / (tint.top - tint.bottom)),
                                                            Vec4(tint.colors[2], 0)});
    }
    if (key.shadows) {
        bindShadowAtlas(program);
    }
    return bindEffects(program, drawState);
}

void ScenePass::bindShadowAtlas(Program& program) const {
    glActiveTexture(GL_TEXTURE0 + shadowUnit);
    glBindTexture(GL_TEXTURE_2D, m_destination.shadowAtlas);

    // A depth comparison with a linear filter gives 2x2 percentage-closer filtering in hardware.
    const GLuint sampler = m_samplers[shadowUnit].name();
    applySampling(sampler, {.minFilter = MinFilter::Linear});
    glSamplerParameteri(sampler, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glBindSampler(shadowUnit, sampler);
    program.set("u_shadowMaps", static_cast<int>(shadowUnit));
}

bool ScenePass::bindEffects(Program& program, const DrawState& drawState) {
    std::vector<int> units;
    std::vector<glm::vec4> vectors;
    for (const EffectUse& effect : drawState.effects) {
        const auto unit = static_cast<GLuint>(firstEffectUnit + units.size());
        glActiveTexture(GL_TEXTURE0 + unit);

        TextureLayer sampling = effect.image ? effect.image->values : TextureLayer();
        if (effect.offscreenView) {
            glBindTexture(GL_TEXTURE_2D, m_destination.offscreenTextures[*effect.offscreenView]);
            // An aligned view has no mip levels, and its texture would be incomplete with a filter that needs them.
            if (m_list->offscreenViews[*effect.offscreenView].alignedRect) {
                sampling.minFilter = MinFilter::Nearest;
            }
        } else if (effect.image) {
            const std::size_t boundBefore = drawState.layers.size() + units.size();
            glBindTexture(GL_TEXTURE_2D,
                          m_cache.textures().texture(effect.image->texture, m_destination.streamed, boundBefore));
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
