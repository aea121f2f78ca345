#pragma once

#include "editor/ui/graphics/offscreen.h"
#include "engine/gl/gl_renderer.h"
#include "engine/scene/nodes/camera.h"

#include <QCommandLineParser>
#include <QGuiApplication>

namespace diorama {

// This file holds what the commands that draw have in common.

/// Finds a camera by its name, or by that of its group. The error lists the cameras that there are.
Result<const Camera*> findCamera(const Scene& scene, const std::string& name);

/// Owns a renderer that needs no window, and the OpenGL context that it lives in.
class WindowlessRenderer {
public:
    /// The renderer lasts as long as this object does.
    Result<GlRenderer*> start();

private:
    /// QGuiApplication keeps a reference to this.
    int m_argumentCount = 0;
    std::optional<QGuiApplication> m_application;
    std::optional<OffscreenSurface> m_surface;
    std::unique_ptr<CurrentContext> m_context;
    std::unique_ptr<GlRenderer> m_renderer;
};

} // namespace diorama
