#include "engine/gl/offscreen_pass.h"

namespace diorama {

void OffscreenPass::collect() {
    m_shadowTargets.collect();
    m_viewTargets.collect();
}

ScenePass::Destination OffscreenPass::prepare(const DrawList& list, ScenePass::Destination destination) {
    std::vector<GLuint> textures;
    textures.reserve(list.offscreenViews.size());
    for (const OffscreenView& offscreen : list.offscreenViews) {
        textures.push_back(drawOffscreenView(offscreen, destination));
    }

    destination.offscreenTextures = std::move(textures);
    destination.shadowAtlas = list.shadows ? drawShadows(list.shadows, destination.streamed) : 0;
    return destination;
}

GLuint OffscreenPass::drawShadows(const std::shared_ptr<const ShadowMaps>& shadows, bool streamed) {
    if (const RenderTarget* drawn = m_shadowTargets.find(shadows)) {
        return drawn->depthTexture();
    }

    // Only depth is written, so the colour attachment has the smallest format.
    const int side = std::min(shadows->side, m_device.info().maxTextureSize);
    RenderTarget target;
    if (!target.bind(m_device, {.width = side, .height = side, .color = GL_R8})) {
        return 0;
    }

    const TileLayout layout({0, 0, side, side}, side);
    glDisable(GL_SCISSOR_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    for (const DrawList& planned : shadows->maps) {
        // A device whose textures are too small gets coarser maps.
        std::optional<DrawList> shrunk;
        if (side < shadows->side) {
            shrunk = planned;
            shrunk->view.viewport = planned.view.viewport.scaled(static_cast<double>(side) / shadows->side);
        }

        const DrawList& map = shrunk ? *shrunk : planned;
        layout.setScissor(map.view.viewport);
        m_scenePass.draw(map, map.scene, {.target = &target, .layout = layout, .streamed = streamed});
    }
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);

    return m_shadowTargets.store(shadows, std::move(target)).depthTexture();
}

GLuint OffscreenPass::drawOffscreenView(const OffscreenView& offscreen, ScenePass::Destination destination) {
    const DrawList& list = *offscreen.list;
    const bool isAligned = offscreen.alignedRect.has_value();
    PixelRect rect = list.view.viewport;
    if (isAligned) {
        rect = offscreen.alignedRect->intersected(destination.layout.tile).intersected(list.view.viewport);
    }

    RenderTarget* cached = m_viewTargets.find(offscreen.list);
    if (rect.isEmpty() || (cached && !isAligned)) {
        return cached ? cached->texture() : 0;
    }
    RenderTarget& target = cached ? *cached : m_viewTargets.store(offscreen.list, {});

    // An aligned view has the tile's layout and samples. Any other is a whole image of its own.
    destination.coverage = false;
    if (!isAligned) {
        destination.layout = {rect, rect.height};
        destination.samples = 1;
    }
    destination = prepare(list, destination);

    // With multisampling, the target only takes the resolved colours, and needs no depth.
    const glm::ivec2 size = destination.layout.framebufferSize();
    const bool isMultisampled = destination.samples > 1;
    if (!target.bind(m_device, {.width = size.x, .height = size.y, .depth = !isMultisampled})) {
        return 0;
    }
    if (isMultisampled && !m_multisampled.bind(m_device, {size.x, size.y, destination.samples})) {
        return 0;
    }
    destination.target = isMultisampled ? &m_multisampled : &target;

    // A warp moves objects about in the picture, so they cannot be culled by where they are.
    destination.layout.setScissor(rect);
    m_scenePass.drawBackground(list, destination);
    if (list.warp) {
        m_scenePass.draw(list, list.scene, destination);
    } else {
        m_scenePass.draw(list, drawsWithin(list, rect), destination);
    }

    if (isMultisampled) {
        blit(m_multisampled.framebuffer(), target.framebuffer(), size);
    }
    if (!isAligned) {
        glBindTexture(GL_TEXTURE_2D, target.texture());
        glGenerateMipmap(GL_TEXTURE_2D);
    }
    return target.texture();
}

} // namespace diorama
