#pragma once

#include "engine/gl/device.h"
#include "engine/render/renderer.h"

namespace diorama {

class GpuCache;

/// The renderer for OpenGL 3.3 core. It belongs to the context that was current when it was made, which must be
/// current for every call and for its destruction.
class GlRenderer final : public Renderer {
public:
    struct Options {
        /// The cache of a renderer whose context shares objects with this one. If it is null, a new one is made.
        std::shared_ptr<GpuCache> cache;
        /// A draw's layers use no more texture units than this, even if the device has them. It counts as at least 2.
        int maxTextureUnits = 1024;
    };

    struct CacheCounts {
        std::size_t meshes = 0;
        std::size_t textures = 0;
        std::size_t programs = 0;
        std::size_t textureBytes = 0;
    };

    /// Fails, saying what to install, if the current context is older than OpenGL 3.3.
    static Result<std::unique_ptr<GlRenderer>> create(Options options);
    ~GlRenderer() override;

    [[nodiscard]] int maxTileSize() const override;
    [[nodiscard]] int maxSamples() const override;
    Result<> beginTile(const Frame& frame, const Tile& tile) override;
    void beginView(const DrawList& list) override;
    void draw(const DrawList& list, const Draws& draws) override;
    void endView(const DrawList& list) override;
    Result<> endTile(const Frame& frame) override;
    void requestTile() override;
    Result<> collectTile(std::span<std::uint8_t> pixels, std::size_t stride) override;

    /// Makes the finished tile, which is a whole frame, the picture that present() shows.
    void keepTile();
    /// Copies the kept picture to a window's framebuffer and draws an overlay on top, so an overlay can change without
    /// the scene being drawn again. It may come between the draws of the next frame.
    void present(unsigned framebuffer, const Overlay& overlay);

    /// Frees the shader programs that the last frame did not use, for when another scene is about to be drawn.
    void trimPrograms();
    /// Sets the budget of the texture cache, which other renderers may share.
    void setTextureBudget(std::size_t bytes) const;
    /// Whether the last streamed frame lacked textures that are on their way.
    [[nodiscard]] bool isStreaming() const;
    /// Waits until the device has finished all that was drawn.
    static void finish();

    [[nodiscard]] const DeviceInfo& deviceInfo() const;
    /// Whether the driver was reset. This renderer and its cache are then of no more use.
    [[nodiscard]] bool isLost() const;
    /// Says what was drawn with a fallback shader or left out, since the last call.
    [[nodiscard]] Warnings takeWarnings() const;

    [[nodiscard]] const std::shared_ptr<GpuCache>& cache() const;
    [[nodiscard]] CacheCounts cacheCounts() const;

private:
    struct Impl;
    explicit GlRenderer(std::unique_ptr<Impl> impl);

    std::unique_ptr<Impl> m_impl;
};

/// What to tell someone whose machine gives no usable OpenGL.
Error noOpenGlError(std::string_view cause);

} // namespace diorama
