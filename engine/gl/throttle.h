#pragma once

#include "engine/gl/gl_handle.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Hands drawing to the device in portions.
///
/// The driver of a GPU resets it when one submission runs for seconds, so there a portion is bounded in vertices and in
/// pixels. A software rasteriser has no such watchdog, but holds every waiting triangle in memory: some hundred
/// megabytes for each view of a huge level. There a portion is small, and drawing runs no more than one ahead.
class Throttle {
public:
    explicit Throttle(bool isSoftware) : m_isSoftware(isSoftware) {}

    /// Call before the draws of a list, which must last until they are done.
    void begin(const DrawList& list, const Draws& draws, const PixelRect& tile);

    /// The max number of the batch's elements that one call may draw.
    [[nodiscard]] std::uint32_t maxElements(const Batch& batch) const;
    /// How many of the batch's first instances to draw in the next call. It is at least one, and they count as drawn.
    std::uint32_t takeInstances(const Batch& batch);
    /// Call after each call that draws. It submits the portion if that is full.
    void submitIfFull();

private:
    /// What it costs to fill the pixels of an instance or of one particle, counted in vertices.
    [[nodiscard]] double fillCost(const Batch& batch, std::uint32_t instance) const;
    [[nodiscard]] double portion() const;

    bool m_isSoftware;
    const DrawList* m_list = nullptr;
    const Draws* m_draws = nullptr;
    double m_tilePixels = 0;
    /// The work since the last submission, counted in vertices.
    double m_waiting = 0;
    GlFence m_previous;
};

} // namespace diorama
