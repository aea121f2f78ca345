#include "engine/gl/render_target.h"

namespace diorama {

bool RenderTarget::bind(Device& device, const Format& format) {
    Format enlarged = format;
    enlarged.width = std::max(format.width, m_format.width);
    enlarged.height = std::max(format.height, m_format.height);

    // Tiles at the edge are smaller, and reuse the storage. A pane that has shrunk to a fraction gives it back.
    constexpr std::int64_t maxWasteFactor = 16;
    const std::int64_t neededPixels = std::int64_t{format.width} * format.height;
    const std::int64_t heldPixels = std::int64_t{m_format.width} * m_format.height;
    const bool isWasteful = maxWasteFactor * neededPixels < heldPixels;
    if (enlarged == m_format && !isWasteful) {
        bind();
        return true;
    }

    m_format = isWasteful ? format : enlarged;
    m_framebuffer = GlHandle::framebuffer();
    bind();
    m_color = attach(GL_COLOR_ATTACHMENT0, format.color, GL_RGBA);
    if (format.depth) {
        m_depth = attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT);
    } else {
        m_depth = GlHandle();
    }

    const std::string what =
        fmt::format("a picture of {}x{} with {} samples", m_format.width, m_format.height, m_format.samples);
    if (!device.check(what) || glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        device.noteRefusal(what);
        *this = {};
        return false;
    }
    return true;
}

void RenderTarget::setDepthAttached(bool attached) const {
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, textureTarget(), attached ? m_depth.name() : 0, 0);
}

GlHandle RenderTarget::attach(GLenum attachment, GLenum internalFormat, GLenum pixelFormat) const {
    GlHandle texture = GlHandle::texture();
    glBindTexture(textureTarget(), texture.name());
    if (m_format.samples > 1) {
        glTexImage2DMultisample(textureTarget(), m_format.samples, internalFormat, m_format.width, m_format.height,
                                GL_TRUE);
    } else {
        glTexImage2D(textureTarget(), 0, static_cast<GLint>(internalFormat), m_format.width, m_format.height, 0,
                     pixelFormat, GL_FLOAT, nullptr);
        glTexParameteri(textureTarget(), GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    }
    glBindTexture(textureTarget(), 0);

    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, textureTarget(), texture.name(), 0);
    return texture;
}

void blit(GLuint from, GLuint to, const glm::ivec2& size) {
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

TileLayout::TileLayout(const PixelRect& tileRect, int height)
    : tile(tileRect), pictureHeight(height),
      origin(glm::ivec2(tileRect.x, height - tileRect.bottom()) / blockSize * blockSize) {}

void TileLayout::setViewport(const PixelRect& rect) const {
    const PixelRect placed = inFramebuffer(rect);
    glViewport(placed.x, placed.y, placed.width, placed.height);
}

void TileLayout::setScissor(const PixelRect& rect) const {
    const PixelRect placed = inFramebuffer(rect.intersected(tile));
    glEnable(GL_SCISSOR_TEST);
    glScissor(placed.x, placed.y, std::max(placed.width, 0), std::max(placed.height, 0));
}

} // namespace diorama
