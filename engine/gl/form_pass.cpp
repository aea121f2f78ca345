#include "engine/gl/form_pass.h"

#include "engine/gl/fixed_state.h"

namespace diorama {

void FormPass::beginView(const PixelRect& pixels) {
    m_pixels = pixels;
    m_phase = FormPhase::Edged;
}

void FormPass::advanceTo(FormPhase phase, const DrawList& list, const ScenePass::Destination& destination) {
    const bool isMultisampled = destination.target->textureTarget() == GL_TEXTURE_2D_MULTISAMPLE;
    const auto passes = [&](FormPhase ended) { return m_phase <= ended && phase > ended; };

    if (Program* program = list.hasEdges && passes(FormPhase::Edged) ? m_programs.edges(isMultisampled) : nullptr) {
        program->use();
        program->set("u_width", static_cast<double>(edgeWidthOf(list)));
        program->set("u_samples", destination.samples);
        program->set("u_strength", list.view.frustum.orthographic ? 0.62 : 0.5);
        multiply(*program, list, destination);
    }

    const bool isOccluded = list.occlusionRings > 0 && passes(FormPhase::Occluded);
    if (Program* program = isOccluded ? m_programs.occlusion(isMultisampled) : nullptr) {
        program->use();
        program->set("u_maxRadius", occlusionRadiusOf(list));
        program->set("u_rings", list.occlusionRings);
        multiply(*program, list, destination);
    }
    m_phase = std::max(m_phase, phase);
}

void FormPass::multiply(Program& program, const DrawList& list, const ScenePass::Destination& destination) const {
    const TileLayout& layout = destination.layout;
    const Frustum& frustum = list.view.frustum;
    const PixelRect view = layout.inFramebuffer(list.view.viewport);
    const PixelRect drawn = layout.inFramebuffer(list.view.viewport.intersected(layout.tile));

    // Pixels are counted from the view's corner, so that every tile works with the same numbers.
    const Vec2 scale = Vec2(frustum.right - frustum.left, frustum.top - frustum.bottom) / Vec2(view.width, view.height);
    program.set("u_rays", glm::vec4(scale, Vec2(frustum.left, frustum.bottom) + scale / 2.0));
    program.set("u_origin", -glm::vec2(view.x, view.y));
    program.set("u_bounds", glm::vec4(drawn.x, drawn.y, drawn.right() - 1, drawn.bottom() - 1));
    program.set("u_range", glm::vec2(frustum.near, frustum.far));
    program.set("u_orthographic", frustum.orthographic ? 1 : 0);

    const RenderTarget& target = *destination.target;
    target.setDepthAttached(false);
    glBindTexture(target.textureTarget(), target.depthTexture());
    layout.setViewport(layout.tile);
    layout.setScissor(m_pixels);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_ZERO, GL_SRC_COLOR, GL_ZERO, GL_ONE);
    glBindVertexArray(m_emptyArray.name());
    glDrawArrays(GL_TRIANGLES, 0, 3);

    glBindTexture(target.textureTarget(), 0);
    target.setDepthAttached(true);
    layout.setScissor(list.view.viewport);
    resetFixedState();
}

} // namespace diorama
