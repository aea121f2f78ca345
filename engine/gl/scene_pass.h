#pragma once

#include "engine/gl/gpu_cache.h"
#include "engine/gl/program_cache.h"
#include "engine/gl/render_target.h"
#include "engine/gl/throttle.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Turns batches into OpenGL calls, in one context.
class ScenePass {
public:
    /// Where the batches go.
    struct Destination {
        const RenderTarget* target = nullptr;
        TileLayout layout;
        int samples = 1;
        /// Whether alpha is to say how much of each pixel is covered, as in a transparent frame.
        bool coverage = false;
        /// Whether to draw with the textures that are resident, instead of waiting for the rest.
        bool streamed = false;
        /// The depth texture of the list's shadow maps, or 0 if it has none.
        GLuint shadowAtlas = 0;
        /// There is one texture for each of the list's offscreen views.
        std::vector<GLuint> offscreenTextures;
    };

    ScenePass(GpuCache& cache, ProgramCache& programs, int textureUnits);

    /// Draws into the bound target, and leaves the fixed state reset.
    void draw(const DrawList& list, const Draws& draws, const Destination& destination);

    /// Clears depth within the scissor rectangle, and fills it with the background or the sky.
    void drawBackground(const DrawList& list, const Destination& destination);

private:
    void placeView();
    void drawSky(Program& program);
    void drawBatches();
    void resetBindings();

    /// How many pixels wide a primitive's points, lines or edges are.
    [[nodiscard]] double widthOf(Primitive primitive) const;
    [[nodiscard]] Widening wideningFor(const Batch& batch) const;
    [[nodiscard]] ShaderKey keyFor(const Batch& batch) const;

    /// Binds a program and all its state. The result is null if the device cannot draw the batch at all.
    Program* bindDrawState(const Batch& batch, const ShaderKey& wanted, std::span<const DrawLayer> layers);
    void bindView(Program& program, const Batch& batch, const ShaderKey& key) const;
    void bindSection(Program& program, const ShaderKey& key) const;
    void bindLayers(Program& program, std::span<const DrawLayer> layers);
    void applyAnisotropy(GLuint sampler, const TextureLayer& layer) const;
    void bindShadowAtlas(Program& program) const;

    // Each of these is false if the device refuses a buffer.
    bool uploadBlock(UniformBlock block, std::span<const glm::vec4> vectors);
    bool uploadShadows();
    bool bindShading(Program& program, const DrawState& drawState, const ShaderKey& key);
    bool bindEffects(Program& program, const DrawState& drawState);

    /// Draws a batch with the state that is bound, and cuts up a part that is too large for one call.
    void submit(Program& program, const Batch& batch, std::span<const DrawLayer> layers);
    void submitWhole(Program& program, const Batch& batch, std::span<const DrawLayer> layers);

    // These draw a batch that has more layers than there are texture units.
    void drawInPasses(const Batch& batch);
    void drawPieceInPasses(const Batch& piece, bool selfOverlapping);
    void submitPass(Program& program, const Batch& piece, std::span<const DrawLayer> layers, bool perSample);

    GpuCache& m_cache;
    Device& m_device;
    ProgramCache& m_programs;
    std::size_t m_textureUnits;
    GlHandle m_vertexArray = GlHandle::vertexArray();
    GlHandle m_instanceBuffer = GlHandle::buffer();
    /// There is one buffer for each UniformBlock.
    std::array<GlHandle, 2> m_blockBuffers{GlHandle::buffer(), GlHandle::buffer()};
    /// The sky's triangle has no attributes, but the core profile needs some vertex array to be bound.
    GlHandle m_emptyArray = GlHandle::vertexArray();
    /// There is one sampler for each texture unit: first the layers', then the effects', and then the shadow atlas's.
    std::array<GlHandle, maxTextureLayers + maxEffects + 1> m_samplers;
    /// Multipass texturing ping-pongs between these.
    std::array<RenderTarget, 2> m_scratch;
    Throttle m_throttle;

    // These are valid during draw() and drawBackground().
    const DrawList* m_list = nullptr;
    const Draws* m_draws = nullptr;
    Destination m_destination;
    /// The crop matrix, which takes the view's clip space to that of the OpenGL viewport.
    Mat4 m_crop{1};
    /// Half the size of the OpenGL viewport, in pixels.
    glm::vec2 m_halfViewport{0};
};

} // namespace diorama
