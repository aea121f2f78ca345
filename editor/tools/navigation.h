#pragma once

#include "editor/document/gesture.h"
#include "editor/tools/tool.h"

#include <set>

namespace diorama {

/// Moves whatever a pane looks through: its own camera, or a scene camera, which makes it an edit that can be undone.
class Steering {
public:
    explicit Steering(const ToolContext& context);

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

    ToolContext m_context;
    FreeCamera m_camera;
    FreeCamera m_start;
    Transform m_startLocal;
    std::optional<Gesture> m_gesture;
};

/// The movement keys that are down.
class HeldMovements {
public:
    void set(Movement movement, bool held);
    [[nodiscard]] bool isEmpty() const { return m_movements.empty(); }
    /// Right, up and forward, each from -1 to 1.
    [[nodiscard]] Vec3 direction() const;

private:
    std::set<Movement> m_movements;
};

/// A drag that takes over the pointer to look around, and moves on by itself while keys are held.
class Flight : public Drag {
public:
    [[nodiscard]] virtual bool isFlying() const { return true; }
    /// Whether tick() should be called.
    [[nodiscard]] virtual bool isMoving() const = 0;
    virtual void tick(double seconds) = 0;
    /// The pointer was put somewhere else, without the designer moving it.
    virtual void warp(const Vec2& position) = 0;
};

enum class Navigation : std::uint8_t { Orbit, Pan, Fly };

class NavigationDrag final : public Flight {
public:
    NavigationDrag(const ToolContext& context, Navigation kind, const Vec2& start);

    void move(const Pointer& pointer) override;
    void finish() override { m_steering.finish(); }
    bool key(const Key& key) override;
    [[nodiscard]] bool isAlive() const override { return m_steering.isAlive(); }
    [[nodiscard]] QString hint() const override;

    [[nodiscard]] bool isFlying() const override { return m_kind == Navigation::Fly; }
    [[nodiscard]] bool isMoving() const override { return !m_held.isEmpty(); }
    void tick(double seconds) override;
    void warp(const Vec2& position) override { m_last = position; }

private:
    ToolContext m_context;
    Navigation m_kind;
    Steering m_steering;
    Vec2 m_last;
    HeldMovements m_held;
    bool m_fast = false;
};

/// Shows all of the selection, or of the visible scene if nothing is selected.
void frameSelection(const ToolContext& context);
void frameScene(const ToolContext& context);

/// Stops looking through a scene camera, but stays where it is.
void leaveCamera(const ToolContext& context);

} // namespace diorama
