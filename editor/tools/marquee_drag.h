#pragma once

#include "editor/tools/drag.h"

namespace diorama {

/// Selects what a rectangle touches or encloses. Shift or Ctrl adds to the selection, and both together take away.
class MarqueeDrag final : public Drag {
public:
    MarqueeDrag(const ToolContext& context, const Pointer& start)
        : m_context(context), m_start(start), m_end(start.position) {}

    void move(const Pointer& pointer) override { m_end = pointer.position; }
    void finish() override;
    void draw(Overlay& overlay) const override;
    [[nodiscard]] QString hint() const override;

private:
    ToolContext m_context;
    Pointer m_start;
    Vec2 m_end;
};

} // namespace diorama
