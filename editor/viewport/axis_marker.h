#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The world's axes in a pane's top right corner. Each end is a button that looks from that side.
class AxisMarker {
public:
    AxisMarker(const View& view, const Pane& pane);

    /// The end that faces the eye in an axis view gives the opposite view.
    [[nodiscard]] std::optional<ViewDirection> directionAt(const Vec2& position) const;
    [[nodiscard]] Vec2 positionOf(ViewDirection direction) const;
    void draw(Overlay& overlay, const std::optional<Vec2>& pointer) const;

private:
    struct End {
        ViewDirection direction{};
        int axis = 0;
        bool positive = false;
        Vec2 position{0};
        double nearness = 0;
    };

    [[nodiscard]] const End* endAt(const Vec2& position) const;

    double m_pixelScale;
    Vec2 m_centre;
    /// Farthest first.
    std::vector<End> m_ends;
};

} // namespace diorama
