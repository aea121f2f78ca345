// Drawing a stack of more layers than there are texture units. Framebuffer blending cannot express most layer modes,
// so each pass but the last writes its result to a float picture, and the next reads it back at the same pixel:
//
//     layers 1-3 -> scratch A -> layers 4-6 -> scratch B -> layers 7-8, alpha test, fog, blending -> target
//
// A picture holds one surface per pixel. That is enough for an opaque object, whose nearest surface wins. Where hidden
// surfaces count too, the object goes through the passes one triangle at a time.

#include "engine/gl/scene_pass.h"

namespace diorama {

void ScenePass::drawInPasses(const Batch& batch) {
    const DrawState& drawState = m_list->drawStates[batch.drawState];
    const auto& alpha = drawState.state<AlphaState>();
    const Primitive primitive = batch.part.primitive;
    const bool hasArea = cornerCount(primitive) == 3 || primitive == Primitive::Particles;
    if (!hasArea || (!alpha.blend && !alpha.test && drawState.state<DepthState>().isOrdinary())) {
        drawPieceInPasses(batch, true);
        return;
    }
    const auto corners = static_cast<std::uint32_t>(cornerCount(primitive));
    const bool strip = primitive == Primitive::TriangleStrip;
    Batch piece = batch;
    piece.instanceCount = 1;
    for (; piece.firstInstance < batch.firstInstance + batch.instanceCount; ++piece.firstInstance) {
        for (std::uint32_t i = 0; i < batch.part.primitiveCount(); ++i) {
            piece.part = {primitive, batch.part.first + (strip ? i : i * corners), corners};
            piece.mirrored = batch.mirrored != (strip && i % 2 == 1);
            drawPieceInPasses(piece, false);
        }
    }
}

void ScenePass::drawPieceInPasses(const Batch& piece, bool selfOverlapping) {
    const std::span<const DrawLayer> layers = m_list->drawStates[piece.drawState].layers;
    const ShaderKey whole = keyFor(piece);
    const int samples = m_destination.samples;
    const glm::ivec2 size = m_destination.layout.framebufferSize();
    const std::size_t perPass = m_textureUnits - 1; // One unit reads the pass before.

    for (std::size_t first = 0, pass = 0; first < layers.size(); first += perPass, ++pass) {
        const std::span<const DrawLayer> own = layers.subspan(first, std::min(perPass, layers.size() - first));
        const bool last = first + own.size() == layers.size();
        ShaderKey key = last ? whole
                             : ShaderKey{.color = whole.color,
                                         .flat = whole.flat,
                                         .particles = whole.particles,
                                         .widening = whole.widening,
                                         .sectioned = whole.sectioned};
        key.continues = pass > 0;
        key.multisampled = key.continues && samples > 1;
        key.layerCount = static_cast<std::uint8_t>(own.size());
        key.layers = {};
        std::ranges::copy(std::span(whole.layers).subspan(first, own.size()), key.layers.begin());

        if (last) {
            m_destination.target->bind();
        } else if (!m_scratch[pass % 2].bind(m_device, {size.x, size.y, samples, GL_RGBA32F})) {
            m_destination.target->bind();
            return;
        }
        Program* program = bindDrawState(piece, key, own);
        if (!program) {
            m_destination.target->bind();
            return;
        }

        if (!last) {
            glDisable(GL_BLEND);
            glSetEnabled(GL_DEPTH_TEST, selfOverlapping);
            if (selfOverlapping) {
                glDepthMask(GL_TRUE);
                glClear(GL_DEPTH_BUFFER_BIT);
            }
        }
        if (key.continues) {
            const RenderTarget& earlier = m_scratch[(pass - 1) % 2];
            glActiveTexture(GL_TEXTURE0 + perPass);
            glBindTexture(earlier.textureTarget(), earlier.texture());
            glBindSampler(perPass, 0);
            program->set("u_earlierPass", static_cast<int>(perPass));
        }
        // OpenGL 3.3 shades once per pixel, so reading a multisampled picture takes one draw for each sample.
        glSetEnabled(GL_SAMPLE_MASK, key.multisampled);
        for (int sample = 0; sample < (key.multisampled ? samples : 1); ++sample) {
            glSampleMaski(0, 1U << sample);
            program->set("u_sample", sample);
            submit(*program, piece, own);
        }
        glDisable(GL_SAMPLE_MASK);
    }
}

} // namespace diorama
