#pragma once

#include "engine/math/frustum.h"

#include <optional>

namespace diorama {

enum class HandleKind : std::uint8_t {
    Axis,   ///< Along the axis, or about it.
    Plane,  ///< In the plane at right angles to the axis.
    Screen, ///< In the plane of the picture; for scaling, evenly.
};

/// What a drag is confined to, in the axes of its frame.
struct Handle {
    HandleKind kind = HandleKind::Screen;
    int axis = 0;

    /// Whether the drag may change this axis of the frame.
    [[nodiscard]] bool actsAlong(int other) const {
        return kind == HandleKind::Screen || (kind == HandleKind::Axis) == (axis == other);
    }

    friend bool operator==(const Handle&, const Handle&) = default;
};

/// Turns the pointer's way across a picture into a distance, an angle or a factor. Where the geometry would make a
/// small move count for a huge one, as along an axis seen end-on, it goes by pixels instead.
class DragGeometry {
public:
    DragGeometry(const View& view, double pixelScale, const Affine& frame, const Vec2& start);

    /// The world offset of the point that was grabbed. Nothing while the pointer is beyond the horizon.
    [[nodiscard]] std::optional<Vec3> offset(const Handle& handle, const Vec2& position) const;

    /// Follows the pointer around the pivot, so that an angle can pass a half turn.
    void track(const Vec2& position);
    [[nodiscard]] Vec3 rotationAxis(const Handle& handle) const;
    [[nodiscard]] double degrees(const Handle& handle, const Vec2& position) const;

    [[nodiscard]] double factor(const Handle& handle, const Vec2& position) const;

    /// The part of a world offset that a handle allows.
    [[nodiscard]] Vec3 constrained(const Handle& handle, const Vec3& offset) const;

    [[nodiscard]] const Vec2& pivotPixel() const { return m_pivotPixel; }
    /// Makes offsets follow this point instead of the pivot.
    void grab(const Vec3& point) { m_grabbed = point; }

private:
    [[nodiscard]] Vec3 inPicturePlane(const Vec2& position) const;
    [[nodiscard]] std::optional<Vec3> onPlane(const Vec3& normal, const Vec2& position) const;
    [[nodiscard]] Vec2 onScreen(const Vec3& direction) const;

    View m_view;
    double m_pixelScale;
    Affine m_frame;
    Vec3 m_grabbed;
    Vec2 m_start;
    Vec2 m_pivotPixel;
    Vec2 m_tracked;
    /// Counter-clockwise in the picture.
    double m_sweptDegrees = 0;
};

} // namespace diorama
