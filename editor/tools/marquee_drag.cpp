#include "editor/tools/marquee_drag.h"

#include "editor/viewport/picking.h"

namespace diorama {

void MarqueeDrag::finish() {
    SelectMode mode = SelectMode::Replace;
    if (m_start.shift() && m_start.control()) {
        mode = SelectMode::Remove;
    } else if (m_start.shift() || m_start.control()) {
        mode = SelectMode::Add;
    }
    m_context.document.select(selectableIn(m_context, m_start.position, m_end), mode);
}

void MarqueeDrag::draw(Overlay& overlay) const {
    const Vec2 from = floor(m_start.position) + 0.5;
    const Vec2 to = floor(m_end) + 0.5;
    const std::array corners{from, Vec2(to.x, from.y), to, Vec2(from.x, to.y)};
    overlay.screenFill(corners, withAlpha(colors::accent, 0.15));
    overlay.screenLoop(corners, colors::accent);
}

QString MarqueeDrag::hint() const {
    return m_context.settings.marquee == Containment::Touching
               ? QObject::tr("Release to select what the box touches   ·   Esc: cancel")
               : QObject::tr("Release to select what the box encloses   ·   Esc: cancel");
}

} // namespace diorama
