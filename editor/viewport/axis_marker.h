#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The work plane's axes in a pane's top right corner. Each end is a button that looks from that side.
class AxisMarker {
public:
    AxisMarker(const View& view, const Pane& pane);

    /// The view that a click at a position turns to. In an axis view, the end that faces the eye gives the opposite
    /// one.
    [[nodiscard]] std::optional<ViewDirection> directionAt(const Vec2& position) const;
    [[nodiscard]] Vec2 positionOf(ViewDirection direction) const;
    void draw(Overlay& overlay, const std::optional<Vec2>& pointer) const;

private:
    struct End {
        ViewDirection direction{};
        int axis = 0;
        bool positive = false;
        Vec2 position{0};
        /// It runs from -1 for an end that points away from the eye to 1 for one that points at it.
        double nearness = 0;
    };

    /// The nearest end under a position, or null.
    [[nodiscard]] const End* endAt(const Vec2& position) const;

    double m_pixelScale;
    Vec2 m_centre;
    /// The farthest comes first.
    std::vector<End> m_ends;
};

} // namespace diorama
