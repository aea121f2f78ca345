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
        bool coverage = false;
        bool streamed = false;
        /// The textures of the list's shadow maps and pictures.
        GLuint shadows = 0;
        std::vector<GLuint> offscreenTextures;
    };

    ScenePass(GpuCache& cache, ProgramCache& programs, int textureUnits);

    /// Draws into the bound target, and leaves the fixed state reset.
    void draw(const DrawList& list, const Draws& draws, const Destination& destination);

    /// Fills the scissor with the background or the sky.
    void drawBackground(const DrawList& list, const Destination& destination);

private:
    void placeView();
    // Each of these three is false if the device refuses a buffer.
    bool uploadBlock(UniformBlock block, std::span<const glm::vec4> vectors);
    bool uploadShadows();
    bool bindShading(Program& program, const DrawState& drawState, const ShaderKey& key);

    /// How many pixels wide a primitive's points, lines or edges are.
    [[nodiscard]] double widthOf(Primitive primitive) const;
    [[nodiscard]] Widening wideningFor(const Batch& batch) const;
    [[nodiscard]] ShaderKey keyFor(const Batch& batch) const;
    void drawInPasses(const Batch& batch);
    void drawPieceInPasses(const Batch& piece, bool selfOverlapping);

    /// Null if the device cannot draw the look at all.
    Program* bindDrawState(const Batch& batch, const ShaderKey& wanted, std::span<const DrawLayer> layers);
    void bindLayers(Program& program, std::span<const DrawLayer> layers);
    void applyAnisotropy(GLuint sampler, const TextureLayer& layer) const;
    void bindLights(Program& program, const LightSet& lights);
    /// Draws a batch with the look that is bound, cutting up a part that is too large for one call.
    void submit(Program& program, const Batch& batch, std::span<const DrawLayer> layers);
    void submitWhole(Program& program, const Batch& batch, std::span<const DrawLayer> layers);
    static void drawInstances(const Batch& batch, bool indexed);

    GpuCache& m_cache;
    Device& m_device;
    ProgramCache& m_programs;
    std::size_t m_textureUnits;
    GlHandle m_vertexArray = GlHandle::vertexArray();
    GlHandle m_instanceBuffer = GlHandle::buffer();
    /// One for each UniformBlock.
    std::array<GlHandle, 2> m_blockBuffers{GlHandle::buffer(), GlHandle::buffer()};
    GlHandle m_emptyArray = GlHandle::vertexArray();
    /// For layers, effects and shadows.
    std::array<GlHandle, maxTextureLayers + maxEffects + 1> m_samplers;
    std::array<RenderTarget, 2> m_scratch;
    Throttle m_throttle;

    // Valid during draw().
    const DrawList* m_list = nullptr;
    const Draws* m_draws = nullptr;
    Destination m_destination;
    /// From the view's clip space to that of the OpenGL viewport.
    Mat4 m_crop{1};
    /// In pixels.
    glm::vec2 m_halfViewport{0};
};

} // namespace diorama
