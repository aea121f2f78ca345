#pragma once

#include "editor/tools/drag.h"

namespace diorama {

/// What a marquee does to the selection: Shift or Ctrl adds to it, and both together take away.
SelectMode selectModeOfMarquee(const Pointer& start);

void drawMarquee(Overlay& overlay, const Vec2& start, const Vec2& end);

/// Selects the objects that a rectangle touches or encloses.
class MarqueeDrag final : public Drag {
public:
    MarqueeDrag(const ToolContext& context, const Pointer& start)
        : m_context(context), m_start(start), m_end(start.position) {}

    void move(const Pointer& pointer) override { m_end = pointer.position; }
    void finish() override;
    void draw(Overlay& overlay) const override { drawMarquee(overlay, m_start.position, m_end); }
    [[nodiscard]] QString hint() const override;

private:
    ToolContext m_context;
    Pointer m_start;
    Vec2 m_end;
};

} // namespace diorama
