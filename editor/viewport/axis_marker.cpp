#include "editor/viewport/axis_marker.h"

namespace diorama {

namespace {

// In logical pixels.
constexpr double armPixels = 24;
constexpr double endRadius = 7.5;

constexpr std::array<std::array<ViewDirection, 2>, 3> endDirections{{{ViewDirection::Left, ViewDirection::Right},
                                                                     {ViewDirection::Bottom, ViewDirection::Top},
                                                                     {ViewDirection::Back, ViewDirection::Front}}};

} // namespace

AxisMarker::AxisMarker(const View& view, const Pane& pane)
    : m_pixelScale(pane.pixelScale),
      m_centre(Vec2(pane.rect.right(), pane.rect.y) + Vec2(-1, 1) * (armPixels + 16) * pane.pixelScale) {
    for (int axis = 0; axis < 3; ++axis) {
        for (const bool positive : {false, true}) {
            const Vec3 seen = unitAxis(axis) * (positive ? 1.0 : -1.0) * view.frame.linear();
            m_ends.push_back({endDirections[axis][positive ? 1 : 0], axis, positive,
                              m_centre + Vec2(seen.x, -seen.y) * armPixels * m_pixelScale, seen.z});
        }
    }
    std::ranges::stable_sort(m_ends, {}, &End::nearness);
}

const AxisMarker::End* AxisMarker::endAt(const Vec2& position) const {
    const auto found = std::find_if(m_ends.rbegin(), m_ends.rend(), [&](const End& end) {
        return distance(end.position, position) <= (endRadius + 2) * m_pixelScale;
    });
    return found == m_ends.rend() ? nullptr : &*found;
}

std::optional<ViewDirection> AxisMarker::directionAt(const Vec2& position) const {
    const End* end = endAt(position);
    if (!end) {
        return std::nullopt;
    }
    return end->nearness > 0.9999 ? m_ends.front().direction : end->direction;
}

Vec2 AxisMarker::positionOf(ViewDirection direction) const {
    return std::ranges::find(m_ends, direction, &End::direction)->position;
}

void AxisMarker::draw(Overlay& overlay, const std::optional<Vec2>& pointer) const {
    const End* lit = pointer ? endAt(*pointer) : nullptr;
    for (const End& end : m_ends) {
        if (end.nearness < -0.97) {
            continue;
        }
        const Rgba& color = colors::axes[end.axis];
        if (end.positive) {
            overlay.screenLine(m_centre, end.position, color, 2);
        }
        if (&end == lit) {
            overlay.screenDisc(end.position, endRadius + 1.5, colors::plain);
        }
        overlay.screenDisc(end.position, end.positive ? endRadius : endRadius - 2,
                           end.positive ? color : Rgba(glm::vec3(color) * 0.6F, 0.85));
        if (end.positive && endAt(end.position) == &end) {
            overlay.label({end.position, std::string(1, axisNames[end.axis]), {0.05, 0.06, 0.08, 1}});
        }
    }
}

} // namespace diorama
