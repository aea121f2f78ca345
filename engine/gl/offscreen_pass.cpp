#include "engine/gl/offscreen_pass.h"

namespace diorama {

void OffscreenPass::collect() {
    m_shadowTargets.collect();
    m_viewTargets.collect();
}

ScenePass::Destination OffscreenPass::prepare(const DrawList& list, ScenePass::Destination destination) {
    std::vector<GLuint> offscreenViews;
    std::ranges::transform(list.offscreenViews, std::back_inserter(offscreenViews),
                           [&](const OffscreenView& picture) { return drawOffscreenView(picture, destination); });
    destination.offscreenTextures = std::move(offscreenViews);
    destination.shadows = list.shadows ? drawShadows(list.shadows, destination.streamed) : 0;
    return destination;
}

GLuint OffscreenPass::drawShadows(const std::shared_ptr<const ShadowMaps>& shadows, bool streamed) {
    if (const RenderTarget* drawn = m_shadowTargets.find(shadows)) {
        return drawn->depthTexture();
    }

    const int side = std::min(shadows->side, m_device.info().maxTextureSize);
    RenderTarget target;
    if (!target.bind(m_device, {side, side, 1, GL_R8})) {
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

GLuint OffscreenPass::drawOffscreenView(const OffscreenView& picture, ScenePass::Destination destination) {
    const DrawList& list = *picture.list;
    const PixelRect rect =
        picture.alignedRect ? picture.alignedRect->intersected(destination.layout.tile).intersected(list.view.viewport)
                            : list.view.viewport;
    RenderTarget* cached = m_viewTargets.find(picture.list);
    if (rect.isEmpty() || (cached && !picture.alignedRect)) {
        return cached ? cached->texture() : 0;
    }

    RenderTarget& target = cached ? *cached : m_viewTargets.store(picture.list, {});
    destination.coverage = false;
    if (!picture.alignedRect) {
        destination.layout = {rect, rect.height};
        destination.samples = 1;
    }
    destination = prepare(list, destination);

    const glm::ivec2 size = destination.layout.framebufferSize();
    const bool resolves = destination.samples > 1;
    if (!target.bind(m_device, {size.x, size.y, 1, GL_RGBA8, !resolves}) ||
        (resolves && !m_multisampled.bind(m_device, {size.x, size.y, destination.samples}))) {
        return 0;
    }
    destination.target = resolves ? &m_multisampled : &target;
    destination.layout.setScissor(rect);
    m_scenePass.drawBackground(list, destination);
    m_scenePass.draw(list, list.warp ? list.scene : drawsWithin(list, rect), destination);
    if (resolves) {
        blit(m_multisampled.framebuffer(), target.framebuffer(), size);
    }
    if (!picture.alignedRect) {
        glBindTexture(GL_TEXTURE_2D, target.texture());
        glGenerateMipmap(GL_TEXTURE_2D);
    }
    return target.texture();
}

} // namespace diorama
