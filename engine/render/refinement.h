#pragma once

#include "engine/render/renderer.h"

namespace diorama {

/// Hands out a frame in tiles that are each quick to draw, so that a window can answer input between them.
class Refinement {
public:
    explicit Refinement(Frame frame) : m_frame(std::move(frame)), m_pending{{0, 0, m_frame.width, m_frame.height}} {}

    [[nodiscard]] const Frame& frame() const { return m_frame; }
    [[nodiscard]] bool isDone() const { return m_pending.empty(); }
    PixelRect takeTile();

private:
    [[nodiscard]] std::size_t primitivesIn(const PixelRect& rect) const;

    Frame m_frame;
    std::vector<PixelRect> m_pending;
};

} // namespace diorama
