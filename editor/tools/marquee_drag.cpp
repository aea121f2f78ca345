#include "editor/tools/marquee_drag.h"

#include "editor/viewport/picking.h"

namespace diorama {

SelectMode selectModeOfMarquee(const Pointer& start) {
    if (start.shift() && start.control()) {
        return SelectMode::Remove;
    }
    return start.shift() || start.control() ? SelectMode::Add : SelectMode::Replace;
}

void drawMarquee(Overlay& overlay, const Vec2& start, const Vec2& end) {
    const Vec2 from = floor(start) + 0.5;
    const Vec2 to = floor(end) + 0.5;
    const std::array corners{from, Vec2(to.x, from.y), to, Vec2(from.x, to.y)};
    overlay.screenFill(corners, withAlpha(colors::accent, 0.15));
    overlay.screenLoop(corners, colors::accent);
}

void MarqueeDrag::finish() {
    m_context.document.select(selectableIn(m_context, m_start.position, m_end), selectModeOfMarquee(m_start));
}

QString MarqueeDrag::hint() const {
    return m_context.settings.marquee == Containment::Touching
               ? QObject::tr("Release to select what the box touches   ·   Esc: cancel")
               : QObject::tr("Release to select what the box encloses   ·   Esc: cancel");
}

} // namespace diorama
