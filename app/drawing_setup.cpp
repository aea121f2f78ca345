#include "app/drawing_setup.h"

#include "engine/platform/environment.h"
#include "engine/render/frames.h"

#include <fmt/ranges.h>

namespace diorama {

Result<const Camera*> findCamera(const Scene& scene, const std::string& name) {
    const std::vector<const Camera*> cameras = camerasInOrder(scene);
    if (const auto named = std::ranges::find(cameras, name, &Camera::name); named != cameras.end()) {
        return *named;
    }

    // An imported camera with children became a group, which kept the name.
    for (const Camera* camera : cameras) {
        const Node& parent = *camera->parent();
        if (parent.id && parent.name == name) {
            return camera;
        }
    }

    if (cameras.empty()) {
        return fail("there is no camera named \"{}\"; it has no cameras", name);
    }
    std::vector<std::string> names;
    names.reserve(cameras.size());
    for (const Camera* camera : cameras) {
        names.push_back('"' + camera->name + '"');
    }
    return fail("there is no camera named \"{}\"; its cameras are {}", name, fmt::join(names, ", "));
}

Result<GlRenderer*> WindowlessRenderer::start() {
    // EGL needs no display. Where a desktop's driver lacks it, Qt can still make a context.
    Result<std::unique_ptr<CurrentContext>> context = makeHeadlessContext();
    if (!context && hasDisplay()) {
        m_application.emplace(m_argumentCount, nullptr);
        context = m_surface.emplace().makeContext();
    }
    DIORAMA_TRY(context);
    m_context = std::move(*context);

    Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({});
    DIORAMA_TRY(renderer);
    m_renderer = std::move(*renderer);
    return m_renderer.get();
}

} // namespace diorama
