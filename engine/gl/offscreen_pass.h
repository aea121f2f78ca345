#pragma once

#include "engine/core/derived_cache.h"
#include "engine/gl/scene_pass.h"
#include "engine/render/shadows.h"

namespace diorama {

/// Draws what a list reads before the list itself can be drawn: its shadow maps, and the pictures of its effects, each
/// after those that it reads in turn. What does not lie on the view's pixels is drawn once, and serves every tile.
class OffscreenPass {
public:
    OffscreenPass(Device& device, ScenePass& scenePass) : m_device(device), m_scenePass(scenePass) {}

    /// Gives `destination` with the textures filled in. It leaves another framebuffer bound if it drew any.
    ScenePass::Destination prepare(const DrawList& list, ScenePass::Destination destination);

    /// Frees those whose lists are gone.
    void collect();

private:
    GLuint drawShadows(const std::shared_ptr<const ShadowMaps>& shadows, bool streamed);
    GLuint drawOffscreenView(const OffscreenView& picture, ScenePass::Destination destination);

    Device& m_device;
    ScenePass& m_scenePass;
    DerivedCache<ShadowMaps, RenderTarget> m_shadowTargets;
    DerivedCache<DrawList, RenderTarget> m_viewTargets;
    RenderTarget m_multisampled;
};

} // namespace diorama
