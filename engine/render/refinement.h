#pragma once

#include "engine/render/renderer.h"

namespace diorama {

/// Draws a frame as one tile, in steps that are each quick, so that a window can answer input between them. The steps
/// follow the order of drawing: smaller tiles would not do, as a few pixels of a far view can hold a whole level.
class Refinement {
public:
    Refinement(Frame frame, int samples, std::size_t primitivesPerStep = 200'000)
        : m_frame(std::move(frame)), m_samples(samples), m_primitivesPerStep(primitivesPerStep) {}

    /// The renderer must begin no other tile until the last step is done.
    Result<> step(Renderer& renderer);
    [[nodiscard]] bool isDone() const { return m_hasBegun && m_view == m_frame.views.size(); }

private:
    /// Takes the next step's worth of instances, which is at least one if any are left.
    Draws takeSlice(const Draws& all);

    Frame m_frame;
    int m_samples;
    std::size_t m_primitivesPerStep;
    bool m_hasBegun = false;

    // These say what is drawn next: a view of the frame, a batch of that view, and an instance of that batch.
    std::size_t m_view = 0;
    std::size_t m_batch = 0;
    std::uint32_t m_instance = 0;
};

} // namespace diorama
