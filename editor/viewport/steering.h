#pragma once

#include "editor/document/gesture.h"
#include "editor/viewport/pane_context.h"

namespace diorama {

/// Looking around turns the view more slowly than orbiting does, by this factor.
inline constexpr double lookSpeedFactor = 0.6;

/// Moves whatever a pane looks through, for the length of one drag or one notch of the wheel. Moving a scene camera is
/// an edit that can be undone, and moving the pane's own is not. A pane stops looking through a locked camera instead.
class Steering {
public:
    explicit Steering(const PaneContext& context);

    // These three take how far the pointer has moved, in device pixels.
    void orbit(const Vec2& distance);
    void look(const Vec2& distance);
    void pan(const Vec2& distance);

    /// A factor below 1 comes nearer. What is under `position` stays there.
    void zoom(double factor, const Vec2& position);
    /// The distance is to the right, up and forward, in metres. Up is the world's.
    void fly(const Vec3& distance);
    /// Sets the depth that panning and orbiting work at to that of the surface under a position.
    void focusOn(const Vec2& position);

    /// Makes the edit an undo step, if there is one. `merge` is as in Gesture::commit.
    void finish(bool merge = false);
    [[nodiscard]] bool isAlive() const { return !m_gesture || m_gesture->isActive(); }

private:
    [[nodiscard]] Vec2 degreesFor(const Vec2& distance) const;
    /// Copies m_camera to the pane's camera, or to the scene camera.
    void publish();
    [[nodiscard]] Command commandToMove(const Camera& sceneCamera) const;

    PaneContext m_context;
    FreeCamera m_camera;

    // These are set only while it steers a scene camera.
    FreeCamera m_start;
    Transform m_startLocal;
    std::optional<Gesture> m_gesture;
};

/// Shows all of the selection, or of the visible scene if nothing is selected.
void frameSelection(const PaneContext& context);
void frameScene(const PaneContext& context);
/// Frames the level without its sky box, and without the few small things that lie far off.
void frameLevel(const PaneContext& context);

/// Stops looking through a scene camera, and puts the pane's own camera in its place.
void leaveCamera(const PaneContext& context);

} // namespace diorama
