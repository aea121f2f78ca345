#include "engine/gl/device.h"

#include "engine/gl/gl_handle.h"

#include <algorithm>
#include <array>

namespace diorama {

namespace {

std::string driverText(GLenum name) {
    const GLubyte* text = glGetString(name);
    return text ? reinterpret_cast<const char*>(text) : "unknown";
}

} // namespace

DeviceInfo DeviceInfo::ofCurrentContext() {
    DeviceInfo info{driverText(GL_RENDERER), driverText(GL_VERSION)};
    info.isSoftware = info.name.starts_with("llvmpipe") || info.name.starts_with("softpipe");
    info.reportsResets = epoxy_has_gl_extension("GL_ARB_robustness");

    // The lower bounds are what OpenGL 3.3 promises. Past the upper one, floats are too coarse for subpixels.
    constexpr int minSide = 1024;
    constexpr int maxSide = 16384;
    constexpr int minTextureUnits = 16;
    std::array<GLint, 2> viewport{};
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport.data());
    info.maxViewport = std::clamp(std::ranges::min(viewport), minSide, maxSide);
    info.maxTextureSize = std::max(glInteger(GL_MAX_TEXTURE_SIZE), minSide);
    info.maxTextureUnits = std::max(glInteger(GL_MAX_TEXTURE_IMAGE_UNITS), minTextureUnits);
    info.maxSamples =
        std::max(1, std::min(glInteger(GL_MAX_COLOR_TEXTURE_SAMPLES), glInteger(GL_MAX_DEPTH_TEXTURE_SAMPLES)));

    std::array<GLfloat, 2> pointSizes{1, 1};
    glGetFloatv(GL_POINT_SIZE_RANGE, pointSizes.data());
    info.maxPointSize = pointSizes[1];

    if (epoxy_has_gl_extension("GL_EXT_texture_filter_anisotropic") ||
        epoxy_has_gl_extension("GL_ARB_texture_filter_anisotropic")) {
        glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &info.maxAnisotropy);
    }
    return info;
}

unsigned Device::takeError() {
    // OpenGL keeps one flag for each kind of error. The loop is bounded because a lost context may never run out.
    constexpr int errorKinds = 8;
    GLenum first = GL_NO_ERROR;
    for (int i = 0; i < errorKinds; ++i) {
        const GLenum error = glGetError();
        if (error == GL_NO_ERROR) {
            break;
        }
        if (error == GL_CONTEXT_LOST) {
            m_isLost = true;
        }
        if (first == GL_NO_ERROR) {
            first = error;
        }
    }
    return first;
}

bool Device::check(std::string_view what) {
    const GLenum error = takeError();
    if (error == GL_NO_ERROR) {
        return !m_isLost;
    }

    if (error != GL_OUT_OF_MEMORY) {
        noteRefusal(fmt::format("{}, with OpenGL error {:#06x}", what, error));
    } else if (!m_failure) {
        m_failure = Error{fmt::format("the graphics device ({}) has no memory left for {}", m_info.name, what)};
    }
    return false;
}

void Device::noteRefusal(std::string_view what) {
    if (!m_failure) {
        m_failure = Error{fmt::format("the graphics device ({}) refused {}", m_info.name, what)};
    }
}

void Device::forgetErrors() {
    takeError();
}

Result<> Device::takeFailure() {
    const std::optional<Error> first = std::exchange(m_failure, std::nullopt);
    if (isLost()) {
        return fail("the graphics device ({}) was reset while it was drawing", m_info.name);
    }
    if (first) {
        return tl::unexpected(*first);
    }
    return {};
}

void Device::warnOfShader(std::string_view consequence, const Error& log) {
    m_warnings.try_emplace(std::string(consequence), fmt::format("the graphics device ({}) refused a shader, so {}: {}",
                                                                 m_info.name, consequence, log.message));
}

Warnings Device::takeWarnings() {
    Warnings warnings;
    for (auto& [consequence, message] : std::exchange(m_warnings, {})) {
        warnings.push_back(std::move(message));
    }
    return warnings;
}

bool Device::isLost() {
    if (!m_isLost && m_info.reportsResets) {
        m_isLost = glGetGraphicsResetStatusARB() != GL_NO_ERROR;
    }
    return m_isLost;
}

} // namespace diorama
