#include "app/drawing_setup.h"

#include "engine/platform/environment.h"
#include "engine/render/frames.h"

#include <fmt/ranges.h>

namespace diorama {

Result<const Camera*> findCamera(const Scene& scene, const std::string& name) {
    const std::vector<const Camera*> cameras = camerasInOrder(scene);
    auto found = std::ranges::find(cameras, name, &Camera::name);
    if (found == cameras.end()) {
        // An imported camera with children became a group, which kept the name.
        found = std::ranges::find_if(
            cameras, [&](const Camera* camera) { return camera->parent()->id && camera->parent()->name == name; });
    }
    if (found != cameras.end()) {
        return *found;
    }
    std::vector<std::string> names;
    std::ranges::transform(cameras, std::back_inserter(names),
                           [](const Camera* camera) { return '"' + camera->name + '"'; });
    return fail("there is no camera named \"{}\"; {}", name,
                names.empty() ? "it has no cameras" : fmt::format("its cameras are {}", fmt::join(names, ", ")));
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
