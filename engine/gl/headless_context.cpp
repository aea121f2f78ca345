#include "engine/gl/headless_context.h"

#include "engine/gl/gl_renderer.h"

#include <epoxy/egl.h>

namespace diorama {
namespace {

class EglContext final : public CurrentContext {
public:
    EglContext(EGLDisplay display, EGLContext context) : m_display(display), m_context(context) {}

    // The display stays initialised: it is one for the whole process, and other contexts may be using it.
    ~EglContext() override {
        eglMakeCurrent(m_display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(m_display, m_context);
    }

private:
    EGLDisplay m_display;
    EGLContext m_context;
};

/// The displays to try: first Mesa's surfaceless platform, and then each device that another vendor's driver lists.
std::vector<EGLDisplay> candidateDisplays() {
    std::vector<EGLDisplay> displays;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
        displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
    }

    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_device_enumeration") &&
        eglQueryDevicesEXT(devices.size(), devices.data(), &count) == EGL_TRUE) {
        for (EGLDeviceEXT device : std::span(devices).first(count)) {
            displays.push_back(eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, nullptr));
        }
    }
    return displays;
}

/// `attributes` come in pairs of a name and a value.
EGLContext createContext(EGLDisplay display, std::vector<EGLint> attributes) {
    attributes.insert(attributes.end(), {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3});
    attributes.insert(attributes.end(),
                      {EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE});
    return eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
}

std::unique_ptr<CurrentContext> contextOn(EGLDisplay display) {
    if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE || eglBindAPI(EGL_OPENGL_API) != EGL_TRUE) {
        return nullptr;
    }

    // Unless it is asked to report a reset, a driver may draw garbage after one. Not every driver can be asked.
    EGLContext context =
        createContext(display, {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET});
    if (context == EGL_NO_CONTEXT) {
        context = createContext(display, {});
    }
    if (context == EGL_NO_CONTEXT) {
        return nullptr;
    }

    auto owner = std::make_unique<EglContext>(display, context);
    if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) != EGL_TRUE) {
        return nullptr;
    }
    return owner;
}

} // namespace

Result<std::unique_ptr<CurrentContext>> makeHeadlessContext() {
    if (!epoxy_has_egl()) {
        return tl::unexpected(noOpenGlError("the EGL library is missing"));
    }

    for (EGLDisplay display : candidateDisplays()) {
        if (std::unique_ptr<CurrentContext> context = contextOn(display)) {
            return context;
        }
    }
    return tl::unexpected(noOpenGlError("no driver offers it"));
}

} // namespace diorama
