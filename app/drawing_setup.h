#pragma once

#include "editor/ui/offscreen.h"
#include "engine/gl/gl_renderer.h"
#include "engine/scene/nodes/camera.h"

#include <QCommandLineParser>
#include <QGuiApplication>

namespace diorama {

// What the commands that draw have in common.

/// The error lists the cameras that there are.
Result<const Camera*> findCamera(const Scene& scene, const std::string& name);

/// A renderer, and the context that it lives in.
class WindowlessRenderer {
public:
    Result<GlRenderer*> start();

private:
    int m_argumentCount = 0;
    std::optional<QGuiApplication> m_application;
    std::optional<OffscreenSurface> m_surface;
    std::unique_ptr<CurrentContext> m_context;
    std::unique_ptr<GlRenderer> m_renderer;
};

} // namespace diorama
