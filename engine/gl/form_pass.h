#pragma once

#include "engine/gl/scene_pass.h"

namespace diorama {

/// Darkens a view's edges and corners, which it finds in the depth buffer, at the right moments between the view's
/// draws.
class FormPass {
public:
    explicit FormPass(ProgramCache& programs) : m_programs(programs) {}

    /// `pixels` are those of the picture that have to come out right.
    void beginView(const PixelRect& pixels);
    /// Does what is due before the draws of a phase, unless it is done already. The destination must be bound.
    void advanceTo(FormPhase phase, const DrawList& list, const ScenePass::Destination& destination);

private:
    void multiply(Program& program, const DrawList& list, const ScenePass::Destination& destination) const;

    ProgramCache& m_programs;
    GlHandle m_emptyArray = GlHandle::vertexArray();
    PixelRect m_pixels;
    FormPhase m_phase = FormPhase::Edged;
};

} // namespace diorama
