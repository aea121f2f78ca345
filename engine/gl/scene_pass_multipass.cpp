// Multipass texturing draws a stack of more layers than there are texture units. Framebuffer blending cannot express
// most layer modes, so each pass but the last writes to a float target, which the next reads at the same pixel:
//
//     layers 1-3 -> scratch A -> layers 4-6 -> scratch B -> layers 7-8, alpha test, fog, blending -> target
//
// A scratch target holds one surface per pixel. That is enough for an opaque object, whose nearest surface wins. Where
// hidden surfaces count too, the object goes through the passes one triangle at a time.

#include "engine/gl/scene_pass.h"

namespace diorama {

namespace {

/// The key of the pass that applies `count` layers, from layer `first` on. Only the last pass has fog, the alpha test
/// and all else that follows the layers.
ShaderKey keyOfPass(const ShaderKey& whole, std::size_t first, std::size_t count, int samples) {
    const bool isLast = first + count == whole.layerCount;
    ShaderKey key = whole;
    if (!isLast) {
        key = {.color = whole.color,
               .flat = whole.flat,
               .particles = whole.particles,
               .widening = whole.widening,
               .sectioned = whole.sectioned};
    }

    key.continues = first > 0;
    key.multisampled = key.continues && samples > 1;

    key.layerCount = static_cast<std::uint8_t>(count);
    key.layers = {};
    std::ranges::copy(std::span(whole.layers).subspan(first, count), key.layers.begin());
    return key;
}

/// A pass into a scratch target does not blend, and keeps the piece's own nearest surface.
void applyScratchState(bool selfOverlapping) {
    glDisable(GL_BLEND);
    glSetEnabled(GL_DEPTH_TEST, selfOverlapping);
    if (selfOverlapping) {
        glDepthMask(GL_TRUE);
        glClear(GL_DEPTH_BUFFER_BIT);
    }
}

void bindEarlierPass(Program& program, const RenderTarget& earlier, GLuint unit) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(earlier.textureTarget(), earlier.texture());
    glBindSampler(unit, 0);
    program.set("u_earlierPass", static_cast<int>(unit));
}

} // namespace

void ScenePass::drawInPasses(const Batch& batch) {
    const DrawState& drawState = m_list->drawStates[batch.drawState];
    const auto& alpha = drawState.state<AlphaState>();
    const Primitive primitive = batch.part.primitive;

    const bool hasArea = cornerCount(primitive) == 3 || primitive == Primitive::Particles;
    const bool nearestSurfaceWins = !alpha.blend && !alpha.test && drawState.state<DepthState>().isOrdinary();
    if (!hasArea || nearestSurfaceWins) {
        drawPieceInPasses(batch, true);
        return;
    }

    const auto corners = static_cast<std::uint32_t>(cornerCount(primitive));
    const bool isStrip = primitive == Primitive::TriangleStrip;
    const std::uint32_t stride = isStrip ? 1 : corners;
    Batch piece = batch;
    piece.instanceCount = 1;
    for (std::uint32_t instance = 0; instance < batch.instanceCount; ++instance) {
        piece.firstInstance = batch.firstInstance + instance;
        for (std::uint32_t i = 0; i < batch.part.primitiveCount(); ++i) {
            // Every other triangle of a strip has the opposite winding.
            const bool isFlipped = isStrip && i % 2 == 1;
            piece.part = {primitive, batch.part.first + i * stride, corners};
            piece.mirrored = batch.mirrored != isFlipped;
            drawPieceInPasses(piece, false);
        }
    }
}

void ScenePass::drawPieceInPasses(const Batch& piece, bool selfOverlapping) {
    const std::span<const DrawLayer> layers = m_list->drawStates[piece.drawState].layers;
    const ShaderKey whole = keyFor(piece);
    const int samples = m_destination.samples;
    const glm::ivec2 size = m_destination.layout.framebufferSize();

    // The last texture unit reads the pass before.
    const std::size_t layersPerPass = m_textureUnits - 1;
    const auto earlierPassUnit = static_cast<GLuint>(layersPerPass);

    for (std::size_t pass = 0; pass * layersPerPass < layers.size(); ++pass) {
        const std::size_t first = pass * layersPerPass;
        const std::span<const DrawLayer> own = layers.subspan(first, std::min(layersPerPass, layers.size() - first));
        const bool isLast = first + own.size() == layers.size();
        const ShaderKey key = keyOfPass(whole, first, own.size(), samples);

        // If the device refuses a target or a program, the piece is left out, and later batches go on as usual.
        if (isLast) {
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

        if (!isLast) {
            applyScratchState(selfOverlapping);
        }
        if (key.continues) {
            bindEarlierPass(*program, m_scratch[(pass - 1) % 2], earlierPassUnit);
        }
        submitPass(*program, piece, own, key.multisampled);
    }
}

/// OpenGL 3.3 has no per-sample shading, so reading a multisampled target takes one masked draw for each sample.
void ScenePass::submitPass(Program& program, const Batch& piece, std::span<const DrawLayer> layers, bool perSample) {
    const int drawCount = perSample ? m_destination.samples : 1;
    glSetEnabled(GL_SAMPLE_MASK, perSample);
    for (int sample = 0; sample < drawCount; ++sample) {
        glSampleMaski(0, 1U << sample);
        program.set("u_sample", sample);
        submit(program, piece, layers);
    }
    glDisable(GL_SAMPLE_MASK);
}

} // namespace diorama
