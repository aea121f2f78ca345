#pragma once

#include "engine/gl/headless_context.h"

#include <QOffscreenSurface>
#include <QSurfaceFormat>

namespace diorama {

/// Every context of the editor asks for this format: OpenGL 3.3 core, with notice of a driver's reset.
QSurfaceFormat openGlFormat();

/// A place for OpenGL contexts that draw to no window. Make it on the interface thread.
class OffscreenSurface {
public:
    OffscreenSurface();

    /// Makes a new context, and makes it current on the calling thread. Any thread may call this.
    Result<std::unique_ptr<CurrentContext>> makeContext();

private:
    QOffscreenSurface m_surface;
};

} // namespace diorama
