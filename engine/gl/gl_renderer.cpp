#include "engine/gl/gl_renderer.h"

#include "engine/gl/fixed_state.h"
#include "engine/gl/form_pass.h"
#include "engine/gl/offscreen_pass.h"
#include "engine/gl/scene_pass.h"

namespace diorama {
namespace {

/// The width of the selection's outline, in logical pixels.
constexpr double outlineWidth = 2;
/// A window shows this where the device had no room for its picture.
const Vec4 missingViewColor(0.25, 0.25, 0.25, 1);

/// How many pixels around a tile have to be drawn for it to come out as in the whole picture. The selection's outline,
/// edges and occlusion read their surroundings, and drivers drop a line whose samples reach into a tile but whose pixel
/// centres do not.
int apronFor(const Frame& frame, const Tile& tile) {
    double apron = tile.samples > 1 ? 2 : 0;
    for (const DrawList& list : frame.views) {
        apron = std::max<double>(apron, formMarginOf(list));
        if (!list.selection.batches.empty()) {
            apron = std::max(apron, outlineWidth * list.pixelScale + 2);
        }
    }
    return static_cast<int>(std::ceil(apron));
}

void clear(const Vec4& color) {
    const glm::vec4 value(color);
    glClearColor(value.r, value.g, value.b, value.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

/// Blends with Porter and Duff's "over", for a source with straight alpha.
void blendOver() {
    glEnable(GL_BLEND);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

} // namespace

/// A tile goes through these targets. Without multisampling, the scene is drawn straight into `resolved`.
///
///     scene, guides -> multisampled -> resolved -+-> readBuffer -> collectTile()
///                                         ^      |
///     selection -> selectionMask -> outline      +-> kept -> present()
struct GlRenderer::Impl {
    Impl(std::shared_ptr<GpuCache> sharedCache, int textureUnits)
        : cache(std::move(sharedCache)), device(cache->device()), scenePass(*cache, programs, textureUnits) {}

    [[nodiscard]] UploadFence::Turn takeTurn() { return {cache->fence(), lastFenceSeen}; }
    void drawOverlay(const Overlay& overlay, const TileLayout& layout, bool depthTested);
    void bindView(const DrawList& list) const;
    void drawOutline(const DrawList& list);
    void uploadOverlay();

    std::shared_ptr<GpuCache> cache;
    Device& device;
    std::uint64_t lastFenceSeen = 0;
    ProgramCache programs{device};
    ScenePass scenePass;
    OffscreenPass offscreenPass{device, scenePass};
    FormPass formPass{programs};

    RenderTarget multisampled;
    RenderTarget resolved;
    RenderTarget kept;
    TileLayout keptLayout;
    RenderTarget selectionMask;

    GlHandle overlayArray = GlHandle::vertexArray();
    GlHandle overlayBuffer = GlHandle::buffer();
    /// This is a member only so that its memory is reused.
    std::vector<OverlayVertex> overlayInTile;

    /// Where the current tile is drawn.
    ScenePass::Destination destination;
    /// The same, with the shadow atlas and the offscreen textures of the current view.
    ScenePass::Destination viewDestination;

    /// A pixel buffer object, so that a tile is read back while the next is drawn.
    GlHandle readBuffer = GlHandle::buffer();
    GLsizeiptr readBufferSize = 0;
    /// The current tile in the picture, without its apron.
    PixelRect tileRect;
    /// The tile that is being read back, in the framebuffer's coordinates.
    PixelRect requested;
};

void GlRenderer::Impl::bindView(const DrawList& list) const {
    destination.target->bind();
    destination.layout.setScissor(list.view.viewport);
}

/// Uploads `overlayInTile`, and binds it to the attributes of overlay_vertex.glsl.
void GlRenderer::Impl::uploadOverlay() {
    glBindVertexArray(overlayArray.name());
    glBindBuffer(GL_ARRAY_BUFFER, overlayBuffer.name());
    glBufferData(GL_ARRAY_BUFFER, std::ssize(std::as_bytes(std::span(overlayInTile))), overlayInTile.data(),
                 GL_STREAM_DRAW);

    constexpr GLsizei stride = sizeof(OverlayVertex);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, stride, glOffset(offsetof(OverlayVertex, position)));
    glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, stride, glOffset(offsetof(OverlayVertex, local)));
    glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, stride, glOffset(offsetof(OverlayVertex, color)));
    for (GLuint attribute = 0; attribute < 3; ++attribute) {
        glEnableVertexAttribArray(attribute);
    }
}

void GlRenderer::Impl::drawOverlay(const Overlay& overlay, const TileLayout& layout, bool depthTested) {
    const PixelRect& tile = layout.tile;
    overlay.collectWithin(tile, overlayInTile);
    if (overlayInTile.empty()) {
        return;
    }
    Program* program = programs.overlay();
    if (!program) {
        return;
    }

    layout.setViewport(tile);
    layout.setScissor(overlay.view().viewport);
    blendOver();
    glSetEnabled(GL_DEPTH_TEST, depthTested);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_FALSE);

    program->use();
    const Vec2 scale(2.0 / tile.width, -2.0 / tile.height);
    const Vec2 offset = Vec2(-1, 1) - Vec2(tile.x, tile.y) * scale;
    program->set("u_pixelsToClip", glm::vec4(scale, offset));

    uploadOverlay();
    if (device.check("the grid and the handles")) {
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(overlayInTile.size()));
    }
    resetFixedState();
}

void GlRenderer::Impl::drawOutline(const DrawList& list) {
    if (list.selection.batches.empty()) {
        return;
    }

    const TileLayout& layout = destination.layout;
    const glm::ivec2 size = layout.framebufferSize();
    Program* program = programs.outline();
    if (!program || !selectionMask.bind(device, {.width = size.x, .height = size.y, .depth = false})) {
        return;
    }

    // Draw the silhouettes into the mask. The scissor keeps both steps to the pixels around the selection.
    glDisable(GL_SCISSOR_TEST);
    clear(Vec4(0));
    const double width = outlineWidth * list.pixelScale;
    const int margin = static_cast<int>(2 * width) + 1;
    layout.setScissor(list.selectionRect.grown(margin).intersected(list.view.viewport));
    scenePass.draw(list, list.selection, {&selectionMask, layout});

    // A full-screen pass finds the mask's edges, and blends them over the tile.
    resolved.bind();
    layout.setViewport(layout.tile);
    blendOver();
    program->use();
    program->set("u_width", width);
    glBindTexture(GL_TEXTURE_2D, selectionMask.texture());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    resetFixedState();
}

Result<std::unique_ptr<GlRenderer>> GlRenderer::create(Options options) {
    if (const int version = epoxy_gl_version(); !epoxy_is_desktop_gl() || version < 33) {
        return tl::unexpected(
            noOpenGlError(fmt::format("this driver gives version {}.{}", version / 10, version % 10)));
    }

    if (!options.cache) {
        options.cache = std::make_shared<GpuCache>();
    }

    // Multipass texturing needs one unit for a layer, and one for the pass before.
    const int units = std::clamp(options.maxTextureUnits, 2, options.cache->device().info().maxTextureUnits);
    auto impl = std::make_unique<Impl>(std::move(options.cache), units);
    return std::unique_ptr<GlRenderer>(new GlRenderer(std::move(impl)));
}

GlRenderer::GlRenderer(std::unique_ptr<Impl> impl) : m_impl(std::move(impl)) {}
GlRenderer::~GlRenderer() = default;

int GlRenderer::maxTileSize() const {
    // Half the device's limit leaves room for the window around a tile of a larger picture.
    return std::min(deviceInfo().maxTextureSize, deviceInfo().maxViewport) / 2;
}

int GlRenderer::maxSamples() const {
    return deviceInfo().maxSamples;
}

Result<> GlRenderer::beginTile(const Frame& frame, const Tile& tile) {
    Impl& self = *m_impl;
    self.device.forgetErrors();
    if (self.device.isLost()) {
        return self.device.takeFailure();
    }

    const UploadFence::Turn turn = self.takeTurn();
    self.cache->collect();
    self.offscreenPass.collect();

    // The caches count frames, and the tiles of a larger picture are not frames.
    const PixelRect picture{0, 0, frame.width, frame.height};
    if (tile.rect == picture) {
        self.programs.beginFrame();
        if (frame.streamed) {
            self.cache->textures().plan(frame);
        }
    }

    resetFixedState();
    glBlendEquation(GL_FUNC_ADD);

    self.tileRect = tile.rect;
    const PixelRect withApron = tile.rect.grown(apronFor(frame, tile)).intersected(picture);
    const TileLayout layout(withApron, frame.height);
    const glm::ivec2 size = layout.framebufferSize();
    self.destination = {
        .target = &self.resolved, .layout = layout, .coverage = frame.transparent, .streamed = frame.streamed};
    if (!self.resolved.bind(self.device, {size.x, size.y})) {
        return self.device.takeFailure();
    }

    const int samples = std::clamp(tile.samples, 1, maxSamples());
    if (samples > 1 && self.multisampled.bind(self.device, {size.x, size.y, samples})) {
        self.destination.target = &self.multisampled;
        // A device may give more samples than were asked for.
        self.destination.samples = std::max(1, glInteger(GL_SAMPLES));
    }
    self.destination.target->bind();

    // Each view clears its own viewport, so the tile needs no clearing if the first view covers it.
    const bool isCovered =
        !frame.views.empty() && frame.views.front().view.viewport.intersected(tile.rect) == tile.rect;
    if (!isCovered) {
        glDisable(GL_SCISSOR_TEST);
        clear(frame.transparent ? Vec4(0) : frame.background);
    }
    return {};
}

void GlRenderer::beginView(const DrawList& list) {
    Impl& self = *m_impl;
    const UploadFence::Turn turn = self.takeTurn();
    self.viewDestination = self.offscreenPass.prepare(list, self.destination);

    self.bindView(list);
    self.scenePass.drawBackground(list, self.viewDestination);
    self.formPass.beginView(self.tileRect.intersected(list.view.viewport));
}

void GlRenderer::draw(const DrawList& list, const Draws& draws) {
    Impl& self = *m_impl;
    const UploadFence::Turn turn = self.takeTurn();
    self.bindView(list);
    if (formMarginOf(list) == 0) {
        self.scenePass.draw(list, draws, self.viewDestination);
        return;
    }

    // The batches of each phase are drawn by themselves.
    Draws inPhase{.instances = draws.instances};
    for (auto first = draws.batches.begin(); first != draws.batches.end();) {
        const auto end =
            std::find_if(first, draws.batches.end(), [&](const Batch& batch) { return batch.phase != first->phase; });
        inPhase.batches.assign(first, end);
        self.formPass.advanceTo(first->phase, list, self.viewDestination);
        self.scenePass.draw(list, inPhase, self.viewDestination);
        first = end;
    }
}

void GlRenderer::endView(const DrawList& list) {
    m_impl->bindView(list);
    m_impl->formPass.advanceTo(FormPhase::Plain, list, m_impl->viewDestination);
    m_impl->drawOverlay(list.guides, m_impl->destination.layout, true);
}

Result<> GlRenderer::endTile(const Frame& frame) {
    Impl& self = *m_impl;
    const UploadFence::Turn turn = self.takeTurn();

    // The blit resolves the samples.
    if (self.destination.target == &self.multisampled) {
        blit(self.multisampled.framebuffer(), self.resolved.framebuffer(), self.destination.layout.framebufferSize());
    }

    for (const DrawList& list : frame.views) {
        self.drawOutline(list);
    }

    self.device.check("a picture");
    return self.device.takeFailure();
}

void GlRenderer::requestTile() {
    Impl& self = *m_impl;
    const PixelRect rect = self.destination.layout.inFramebuffer(self.tileRect);
    self.requested = rect;

    self.resolved.bind();
    glBindBuffer(GL_PIXEL_PACK_BUFFER, self.readBuffer.name());
    if (const GLsizeiptr size = GLsizeiptr{4} * rect.width * rect.height; size > self.readBufferSize) {
        glBufferData(GL_PIXEL_PACK_BUFFER, size, nullptr, GL_STREAM_READ);
        self.readBufferSize = size;
    }

    // With a pack buffer bound, this does not wait for the pixels.
    glReadPixels(rect.x, rect.y, rect.width, rect.height, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);

    if (!self.device.check("the copy of a tile")) {
        self.readBufferSize = 0;
    }
}

Result<> GlRenderer::collectTile(std::span<std::uint8_t> pixels, std::size_t stride) {
    DIORAMA_TRY(m_impl->device.takeFailure());

    // The flush sets the device to work on the next tile, while this one is copied.
    glFlush();

    glBindBuffer(GL_PIXEL_PACK_BUFFER, m_impl->readBuffer.name());
    const auto* rows = static_cast<const std::uint8_t*>(glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY));
    bool isIntact = false;
    if (rows) {
        // OpenGL's rows run from the bottom up.
        const PixelRect& rect = m_impl->requested;
        const std::size_t rowSize = std::size_t{4} * rect.width;
        for (int row = 0; row < rect.height; ++row) {
            std::copy_n(rows + rowSize * (rect.height - 1 - row), rowSize, &pixels[stride * row]);
        }
        isIntact = glUnmapBuffer(GL_PIXEL_PACK_BUFFER) == GL_TRUE;
    }
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);

    if (!isIntact) {
        m_impl->device.noteRefusal("to hand back a tile; try a smaller one");
    }
    return m_impl->device.takeFailure();
}

void GlRenderer::keepTile() {
    std::swap(m_impl->kept, m_impl->resolved);
    m_impl->keptLayout = m_impl->destination.layout;
}

void GlRenderer::present(unsigned framebuffer, const Overlay& overlay) {
    Impl& self = *m_impl;
    resetFixedState();
    if (self.kept.framebuffer() != 0) {
        blit(self.kept.framebuffer(), framebuffer, self.keptLayout.framebufferSize());
    } else {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glDisable(GL_SCISSOR_TEST);
        clear(missingViewColor);
    }
    self.device.forgetErrors();

    // A window is opaque, whatever alpha the scene left.
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    clear(Vec4(1));
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);

    self.drawOverlay(overlay, self.keptLayout, false);

    // The window's own painter draws next, and expects the default state.
    glDisable(GL_SCISSOR_TEST);
    glBindVertexArray(0);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
}

const DeviceInfo& GlRenderer::deviceInfo() const {
    return m_impl->device.info();
}

bool GlRenderer::isLost() const {
    return m_impl->device.isLost();
}

Warnings GlRenderer::takeWarnings() const {
    return m_impl->device.takeWarnings();
}

void GlRenderer::finish() {
    glFinish();
}

void GlRenderer::trimPrograms() {
    m_impl->programs.trim();
}

void GlRenderer::setTextureBudget(std::size_t bytes) const {
    m_impl->cache->textures().setBudget(bytes);
}

bool GlRenderer::isStreaming() const {
    return m_impl->cache->textures().isStreaming();
}

const std::shared_ptr<GpuCache>& GlRenderer::cache() const {
    return m_impl->cache;
}

GlRenderer::CacheCounts GlRenderer::cacheCounts() const {
    return {.meshes = m_impl->cache->meshCount(),
            .textures = m_impl->cache->textures().count(),
            .programs = m_impl->programs.sceneCount(),
            .textureBytes = m_impl->cache->textures().bytes()};
}

Error noOpenGlError(std::string_view cause) {
    return {fmt::format("Diorama needs OpenGL 3.3, but {}. Install your graphics card's driver, or Mesa, which needs "
                        "no card: sudo apt install libegl1 libegl-mesa0 libglx-mesa0 libgl1-mesa-dri",
                        cause)};
}

} // namespace diorama
