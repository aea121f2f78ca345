#pragma once

#include "engine/math/frustum.h"

#include <string_view>

namespace diorama {

enum class ViewDirection : std::uint8_t { Perspective, Front, Back, Left, Right, Top, Bottom };

/// The names of the directions on the command line, in their order.
inline constexpr std::array<std::string_view, 7> viewDirectionNames{"perspective", "front", "back",  "left",
                                                                    "right",       "top",   "bottom"};

/// A camera that belongs to a pane instead of the scene. It keeps angles and rebuilds its frame from them, so it never
/// drifts or rolls.
struct FreeCamera {
    /// The point that it orbits.
    Vec3 target{0};
    /// The angles are in degrees. At 0 and 0 it looks along -Z; a negative pitch looks down.
    double yaw = 35;
    double pitch = -28;
    /// How far the eye is from the target. Without perspective it sets the zoom: the target's plane looks the same in
    /// both projections.
    double distance = 12;
    double fov = 50;
    bool orthographic = false;
    /// The axes that the angles are measured in. Only an axis view has any but the world's.
    Quat basis{1, 0, 0, 0};

    /// Turns to one of the standard views, keeping the target and the zoom.
    void face(ViewDirection direction);
    /// Goes back to the world's axes, and looks the same way as before, but for any roll.
    void dropBasis();
    /// Sets the angles from a camera's axes in the world. It leaves out any roll.
    void turnTo(const Mat3& axes);
    /// The axis view that it shows, or Perspective if it shows none.
    [[nodiscard]] ViewDirection direction() const;

    [[nodiscard]] Quat rotation() const;
    [[nodiscard]] Vec3 forward() const;
    [[nodiscard]] Vec3 eye() const { return target - distance * forward(); }
    /// How many metres the view spans from bottom to top, at the target.
    [[nodiscard]] double height() const { return 2 * distance * std::tan(glm::radians(fov) / 2); }

    /// Near and far are fitted around `contents`, so no zoom clips them away.
    [[nodiscard]] View view(const PixelRect& viewport, const Box& contents) const;

    /// Centres a box and comes as near as shows all of it.
    void frame(const Box& box, double aspect);
    void orbit(double yawDegrees, double pitchDegrees);
    /// Turns on the spot.
    void look(double yawDegrees, double pitchDegrees);
    /// Multiplies the distance by `factor`, keeping `fixed` at its place on screen.
    void zoom(double factor, const Vec3& fixed);

    friend bool operator==(const FreeCamera&, const FreeCamera&) = default;
};

} // namespace diorama
