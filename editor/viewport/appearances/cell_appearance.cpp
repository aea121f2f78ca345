#include "editor/viewport/appearance.h"
#include "engine/scene/nodes/cell.h"

namespace diorama {

namespace {

void drawSelectedCell(Overlay& overlay, const PaneContext& /*context*/, const Cell& cell) {
    overlay.edges(cell.box(), cell.world(), colors::selected, 1.25);
}

void drawUnselectedCell(Overlay& overlay, const PaneContext& /*context*/, const Cell& cell) {
    overlay.edges(cell.box(), cell.world(), withAlpha(colors::accent, 0.8), 1.25);
}

/// Draws a portal's rectangle, which is crossed out while it is closed.
void drawPortal(Overlay& overlay, const Portal& portal, const Rgba& color) {
    const std::array<Vec3, 4> corners = portal.corners();
    for (std::size_t i = 0; i < 4; ++i) {
        overlay.line(corners[i], corners[(i + 1) % 4], color, 1.5);
        if (!portal.open) {
            overlay.line(corners[i], portal.world().translation(), color);
        }
    }
}

void drawSelectedPortal(Overlay& overlay, const PaneContext& /*context*/, const Portal& portal) {
    drawPortal(overlay, portal, colors::selected);
}

void drawUnselectedPortal(Overlay& overlay, const PaneContext& /*context*/, const Portal& portal) {
    const Rgba& green = colors::axes[1];
    drawPortal(overlay, portal, portal.open ? green : colors::cut);
}

[[maybe_unused]] const bool cellAppearanceRegistered = registerAppearance<Cell>(
    Cell::staticType(), {.iconInPanes = true, .drawSelected = drawSelectedCell, .drawUnselected = drawUnselectedCell});

[[maybe_unused]] const bool portalAppearanceRegistered = registerAppearance<Portal>(
    Portal::staticType(),
    {.iconInPanes = true, .drawSelected = drawSelectedPortal, .drawUnselected = drawUnselectedPortal});

} // namespace

} // namespace diorama
