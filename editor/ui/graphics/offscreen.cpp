#include "editor/ui/graphics/offscreen.h"

#include "engine/gl/gl_renderer.h"

#include <QOpenGLContext>
#include <QSurfaceFormat>

namespace diorama {
namespace {

struct QtContext final : CurrentContext {
    QOpenGLContext context;
};

} // namespace

QSurfaceFormat openGlFormat() {
    QSurfaceFormat format;

    // Left to choose, Qt asks for OpenGL ES from some drivers, such as NVIDIA's under Wayland.
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);

    // Unless it is asked to report a reset, a driver may draw garbage after one, or end the program.
    format.setOption(QSurfaceFormat::ResetNotification);
    return format;
}

OffscreenSurface::OffscreenSurface() {
    m_surface.setFormat(openGlFormat());
    m_surface.create();
}

Result<std::unique_ptr<CurrentContext>> OffscreenSurface::makeContext() {
    auto current = std::make_unique<QtContext>();
    current->context.setFormat(openGlFormat());
    if (!current->context.create() || !current->context.makeCurrent(&m_surface)) {
        return tl::unexpected(noOpenGlError("no driver offers it"));
    }
    return current;
}

} // namespace diorama
