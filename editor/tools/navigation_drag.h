#pragma once

#include "editor/tools/drag.h"
#include "editor/viewport/steering.h"

#include <set>

namespace diorama {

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
    [[nodiscard]] Flight* flight() override { return this; }

    /// Whether tick() should be called.
    [[nodiscard]] virtual bool isMoving() const = 0;
    virtual void tick(double seconds) = 0;
    /// The pointer was put somewhere else, without the designer moving it.
    virtual void warp(const Vec2& position) = 0;

    /// For its hint. The window knows the keyboard's layout, and fills them in.
    MovementLabels labels;
};

enum class Navigation : std::uint8_t { Orbit, Pan, Fly };

/// Moves a pane's camera with the pointer.
class NavigationDrag final : public Flight {
public:
    NavigationDrag(const ToolContext& context, Navigation kind, const Vec2& start);

    void move(const Pointer& pointer) override;
    void finish() override { m_steering.finish(); }
    bool key(const Key& key) override;
    [[nodiscard]] bool isAlive() const override { return m_steering.isAlive(); }
    [[nodiscard]] bool finishesWhenCancelled() const override { return true; }
    [[nodiscard]] QString hint() const override;

    [[nodiscard]] Flight* flight() override { return isFlying() ? this : nullptr; }
    [[nodiscard]] bool isMoving() const override { return !m_held.isEmpty(); }
    void tick(double seconds) override;
    void warp(const Vec2& position) override { m_last = position; }

private:
    [[nodiscard]] bool isFlying() const { return m_kind == Navigation::Fly; }

    ToolContext m_context;
    Navigation m_kind;
    Steering m_steering;
    Vec2 m_last;
    HeldMovements m_held;
    bool m_fast = false;
};

} // namespace diorama
