#pragma once

#include "editor/document/gesture.h"
#include "editor/viewport/pane_context.h"

namespace diorama {

/// Moves whatever a pane looks through: its own camera, or a scene camera, which makes it an edit that can be undone.
class Steering {
public:
    explicit Steering(const PaneContext& context);

    /// Distances are in device pixels, the way the pointer went.
    void orbit(const Vec2& distance);
    void look(const Vec2& distance);
    void pan(const Vec2& distance);
    /// Below 1 comes nearer. What is under `position` stays there.
    void zoom(double factor, const Vec2& position);
    /// Right, up and forward, in metres. Up is the world's.
    void fly(const Vec3& distance);
    /// Sets the depth that panning and orbiting work at to that of the surface under a position.
    void focusOn(const Vec2& position);

    void finish(bool merge = false);
    [[nodiscard]] bool isAlive() const { return !m_gesture || m_gesture->isActive(); }

private:
    [[nodiscard]] Vec2 degreesFor(const Vec2& distance) const;
    void publish();

    PaneContext m_context;
    FreeCamera m_camera;
    FreeCamera m_start;
    Transform m_startLocal;
    std::optional<Gesture> m_gesture;
};

/// Shows all of the selection, or of the visible scene if nothing is selected.
void frameSelection(const PaneContext& context);
void frameScene(const PaneContext& context);

/// Stops looking through a scene camera, but stays where it is.
void leaveCamera(const PaneContext& context);

} // namespace diorama
