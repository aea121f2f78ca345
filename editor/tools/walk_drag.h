#pragma once

#include "editor/tools/navigation_drag.h"
#include "engine/play/walker.h"

namespace diorama {

/// Walks a pane's camera through the level, at the height of the player's eyes.
class WalkDrag final : public Flight {
public:
    /// Starts at the player start if `fromStart` and there is one, and otherwise where the camera is.
    WalkDrag(const ToolContext& context, const Vec2& pointer, bool fromStart);
    ~WalkDrag() override;

    void move(const Pointer& pointer) override;
    bool key(const Key& key) override;
    void tick(double seconds) override;
    [[nodiscard]] bool isMoving() const override;
    void warp(const Vec2& position) override { m_lastPointer = position; }
    void finish() override {}
    [[nodiscard]] Backdrop backdrop() const override { return Backdrop::Nothing; }
    void draw(Overlay& overlay) const override;
    [[nodiscard]] QString hint() const override;

private:
    [[nodiscard]] double eyeHeight() const;
    /// Eases m_smoothedFeetY towards the feet.
    void smoothSteps(double seconds);
    void placeCamera();

    ToolContext m_context;
    /// The pane as it was before the walk. The settings that walking changes are restored from it.
    Pane m_before;
    Vec3 m_start{0};
    std::optional<Walker> m_walker;
    /// The height of the feet, but lagging behind them, so that stairs do not jolt the view.
    double m_smoothedFeetY = 0;
    Vec2 m_lastPointer;
    HeldMovements m_held;
    bool m_running = false;
    bool m_jumping = false;
};

} // namespace diorama
