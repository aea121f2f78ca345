#pragma once

#include "engine/gl/headless_context.h"

#include <QOffscreenSurface>
#include <QSurfaceFormat>

namespace diorama {

/// OpenGL 3.3 core, with nothing else that a window's own framebuffer would not need.
QSurfaceFormat openGlFormat();

/// A place for OpenGL contexts that draw to no window. Make it on the interface thread.
class OffscreenSurface {
public:
    OffscreenSurface();

    /// A new context, current on the calling thread, which may be any.
    Result<std::unique_ptr<CurrentContext>> makeContext();

private:
    QOffscreenSurface m_surface;
};

} // namespace diorama
