#pragma once

#include "engine/gl/gl_renderer.h"
#include "engine/scene/scene.h"

#include <QImage>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QPixmap>

namespace diorama {

/// Draws small pictures for panels with the real renderer. Its context lives as long as the editor, so it also keeps
/// the GPU cache that all panes share.
class Previews {
public:
    enum class Shape : std::uint8_t { Ball, Square };

    /// Fails, saying what to install, without OpenGL 3.3.
    static Result<std::unique_ptr<Previews>> create();
    Previews(const Previews&) = delete;
    Previews& operator=(const Previews&) = delete;
    ~Previews();

    /// `size` is in logical pixels. The background is transparent.
    QPixmap draw(const Look& look, Shape shape, int size);
    QPixmap draw(const Surface& surface, int size);
    /// Null if the device fails.
    QImage draw(const Frame& frame, int samples);

    [[nodiscard]] const std::shared_ptr<GpuCache>& cache() const { return m_renderer->cache(); }

private:
    Previews() = default;

    QOffscreenSurface m_surface;
    QOpenGLContext m_context;
    std::unique_ptr<GlRenderer> m_renderer;
    /// One for each shape, with a look that is swapped for each picture.
    std::array<DrawList, 2> m_stages;
};

} // namespace diorama
