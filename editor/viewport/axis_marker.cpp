#include "editor/viewport/axis_marker.h"

namespace diorama {

namespace {

// These are in logical pixels.
constexpr double armPixels = 24;
constexpr double marginPixels = 16;
constexpr double endRadius = 7.5;
constexpr double endPickRadius = endRadius + 2;

/// An end that is nearer than this points straight at the eye, but for rounding.
constexpr double facingNearness = 0.9999;
/// An end that is farther than this lies behind the opposite one.
constexpr double hiddenNearness = -0.97;

/// The views from the two ends of an axis.
struct AxisViews {
    ViewDirection negative;
    ViewDirection positive;
};

constexpr std::array<AxisViews, 3> viewsOfAxes{{{ViewDirection::Left, ViewDirection::Right},
                                                {ViewDirection::Bottom, ViewDirection::Top},
                                                {ViewDirection::Back, ViewDirection::Front}}};

Vec2 axisMarkerCentre(const Pane& pane) {
    const Vec2 topRight(pane.rect.right(), pane.rect.y);
    return topRight + Vec2(-1, 1) * (armPixels + marginPixels) * pane.pixelScale;
}

} // namespace

AxisMarker::AxisMarker(const View& view, const Pane& pane)
    : m_pixelScale(pane.pixelScale), m_centre(axisMarkerCentre(pane)) {
    for (int axis = 0; axis < 3; ++axis) {
        for (const bool positive : {false, true}) {
            // Multiplying from the left applies the transpose, which takes a world direction into the view's space.
            const Vec3 inView = (pane.workAxes * unitAxis(axis)) * (positive ? 1.0 : -1.0) * view.frame.linear();
            m_ends.push_back({.direction = positive ? viewsOfAxes[axis].positive : viewsOfAxes[axis].negative,
                              .axis = axis,
                              .positive = positive,
                              .position = m_centre + Vec2(inView.x, -inView.y) * armPixels * m_pixelScale,
                              .nearness = inView.z});
        }
    }
    std::ranges::stable_sort(m_ends, {}, &End::nearness);
}

const AxisMarker::End* AxisMarker::endAt(const Vec2& position) const {
    const auto found = std::find_if(m_ends.rbegin(), m_ends.rend(), [&](const End& end) {
        return distance(end.position, position) <= endPickRadius * m_pixelScale;
    });
    return found == m_ends.rend() ? nullptr : &*found;
}

std::optional<ViewDirection> AxisMarker::directionAt(const Vec2& position) const {
    const End* end = endAt(position);
    if (!end) {
        return std::nullopt;
    }

    // The pane shows this end's view already, so a click turns to the end that it hides.
    if (end->nearness > facingNearness) {
        return m_ends.front().direction;
    }
    return end->direction;
}

Vec2 AxisMarker::positionOf(ViewDirection direction) const {
    return std::ranges::find(m_ends, direction, &End::direction)->position;
}

void AxisMarker::draw(Overlay& overlay, const std::optional<Vec2>& pointer) const {
    constexpr Rgba letterColor{0.05, 0.06, 0.08, 1};
    const End* hovered = pointer ? endAt(*pointer) : nullptr;

    for (const End& end : m_ends) {
        if (end.nearness < hiddenNearness) {
            continue;
        }

        const Rgba& color = colors::axes[end.axis];
        if (end.positive) {
            overlay.screenLine(m_centre, end.position, color, 2);
        }
        if (&end == hovered) {
            overlay.screenDisc(end.position, endRadius + 1.5, colors::plain);
        }

        // A negative end is a smaller and darker disc, without a letter.
        if (!end.positive) {
            overlay.screenDisc(end.position, endRadius - 2, Rgba(glm::vec3(color) * 0.6F, 0.85));
            continue;
        }
        overlay.screenDisc(end.position, endRadius, color);

        // Labels are painted over all discs, so an end that another covers must not have one.
        if (endAt(end.position) == &end) {
            overlay.label({end.position, std::string(1, axisNames[end.axis]), letterColor});
        }
    }
}

} // namespace diorama
