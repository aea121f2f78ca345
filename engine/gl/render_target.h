#pragma once

#include "engine/gl/device.h"
#include "engine/gl/gl_handle.h"
#include "engine/math/vector.h"

namespace diorama {

/// A framebuffer whose colour can be read as a texture.
class RenderTarget {
public:
    struct Format {
        int width = 0;
        int height = 0;
        int samples = 1;
        GLenum color = GL_RGBA8;
        bool depth = true;

        friend bool operator==(const Format&, const Format&) = default;
    };

    /// Binds the target, and first reallocates it if it is too small or of another format. It may be larger than was
    /// asked for. If the device cannot allocate it, that is noted as a failure, and the target has no framebuffer.
    [[nodiscard]] bool bind(Device& device, const Format& format);
    void bind() const { glBindFramebuffer(GL_FRAMEBUFFER, m_framebuffer.name()); }

    /// Attaches or detaches the depth of the bound target. Only while it is detached may a shader read it.
    void setDepthAttached(bool attached) const;

    [[nodiscard]] GLuint framebuffer() const { return m_framebuffer.name(); }
    [[nodiscard]] GLuint texture() const { return m_color.name(); }
    [[nodiscard]] GLuint depthTexture() const { return m_depth.name(); }
    [[nodiscard]] GLenum textureTarget() const {
        return m_format.samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    }

private:
    [[nodiscard]] GlHandle attach(GLenum attachment, GLenum internalFormat, GLenum pixelFormat) const;

    Format m_format;
    GlHandle m_framebuffer;
    GlHandle m_color;
    GlHandle m_depth;
};

/// Copies the colours of the bottom left `size` pixels, resolving any samples, and leaves `to` bound.
void blit(GLuint from, GLuint to, const glm::ivec2& size);

/// Where a tile lies in the picture and in its framebuffer.
///
/// Derivatives, and so mip levels, are worked out on 2x2 quads of pixels, and rasterisers cut lines off at the edges
/// of larger blocks. The framebuffer starts a little early on each axis, so that every tile has the same blocks as the
/// picture drawn at once.
struct TileLayout {
    static constexpr int blockSize = 64;

    TileLayout() = default;
    TileLayout(const PixelRect& tileRect, int height);

    /// A rectangle of the picture in the framebuffer's coordinates, which run up from its bottom left.
    [[nodiscard]] PixelRect inFramebuffer(const PixelRect& rect) const {
        return {rect.x - origin.x, pictureHeight - rect.bottom() - origin.y, rect.width, rect.height};
    }
    [[nodiscard]] glm::ivec2 framebufferSize() const {
        return {inFramebuffer(tile).right(), inFramebuffer(tile).bottom()};
    }

    void setViewport(const PixelRect& rect) const;
    /// Limits drawing to the part of `rect` that is in the tile.
    void setScissor(const PixelRect& rect) const;

    PixelRect tile;
    int pictureHeight = 0;
    /// The framebuffer's bottom left corner, measured from the picture's.
    glm::ivec2 origin{0};
};

} // namespace diorama
