#pragma once

#include "engine/core/derived_cache.h"
#include "engine/gl/scene_pass.h"
#include "engine/render/shadows.h"

namespace diorama {

/// Renders the textures that a list samples: its shadow atlas, and the offscreen views of its effects, each after those
/// that it samples in turn. An aligned view is drawn again for each tile. The rest is drawn once, and serves them all.
class OffscreenPass {
public:
    OffscreenPass(Device& device, ScenePass& scenePass) : m_device(device), m_scenePass(scenePass) {}

    /// Returns `destination` with the textures filled in. It leaves another framebuffer bound if it drew any.
    ScenePass::Destination prepare(const DrawList& list, ScenePass::Destination destination);

    /// Frees the render targets whose lists are gone.
    void collect();

private:
    // Each of these returns its texture, or 0 if there is none.
    GLuint drawShadows(const std::shared_ptr<const ShadowMaps>& shadows, bool streamed);
    GLuint drawOffscreenView(const OffscreenView& offscreen, ScenePass::Destination destination);

    Device& m_device;
    ScenePass& m_scenePass;
    DerivedCache<ShadowMaps, RenderTarget> m_shadowTargets;
    DerivedCache<DrawList, RenderTarget> m_viewTargets;
    /// All aligned views share this, since each is resolved before the next is drawn.
    RenderTarget m_multisampled;
};

} // namespace diorama
