#pragma once

#include "editor/tools/gizmo.h"
#include "editor/tools/navigation.h"

namespace diorama {

/// Turns one pane's input into drags and clicks. It is in one of three states:
///
///     idle --press--> pressed --move a few pixels--> dragging --release--> idle
///                        '--release: a click--> idle
///
/// A drag begun from the keyboard goes straight to dragging, and ends at the next click.
class PaneController {
public:
    explicit PaneController(const ToolContext& context) : m_context(context) {}

    void press(const Pointer& pointer, Qt::MouseButton button);
    void move(const Pointer& pointer);
    /// Returns whether a context menu should open.
    bool release(const Pointer& pointer, Qt::MouseButton button);
    void leave();
    /// Positive notches come nearer.
    void wheel(const Pointer& pointer, double notches);
    /// Two fingers on a touchpad orbit, or pan with Shift and in an axis view.
    void scroll(const Pointer& pointer, const Vec2& distance);
    /// Returns whether it took the key.
    bool key(const Key& key);
    /// Ends whatever is going on. An edit is rolled back.
    void cancel();

    /// Starts to move, rotate or scale the selection from where the pointer is, with no button held.
    void beginTransform(Tool tool, bool copy = false);
    /// Starts or stops flying with no button held.
    void toggleFlying();

    /// Starts to walk; see WalkDrag.
    void beginWalking(bool fromStart);

    /// A piece that is dragged in from outside follows move() until drop() or cancel().
    void beginPlacing(std::shared_ptr<const PrefabFile> piece, const Pointer& pointer);
    void drop() { finish(); }

    [[nodiscard]] bool isDragging() const { return m_drag && m_drag->isAlive(); }
    /// The drag in progress, if it flies.
    [[nodiscard]] Flight* flight() const;
    /// Where the pointer is, if it is over the pane.
    [[nodiscard]] std::optional<Vec2> hover() const {
        return m_hover ? std::optional(m_hover->position) : std::nullopt;
    }
    /// Whether the overlay would look different with the pointer at one place than at another.
    [[nodiscard]] bool hoverDiffers(const std::optional<Vec2>& a, const std::optional<Vec2>& b) const;

    /// All that is drawn over the scene. `eye` is another pane's view, to mark in an axis view.
    [[nodiscard]] Overlay overlay(const Vec4& background, const std::optional<View>& eye = std::nullopt) const;
    /// What the buttons do now.
    [[nodiscard]] QString hint() const;

private:
    struct Press {
        Pointer pointer;
        Qt::MouseButton button = Qt::NoButton;
    };

    [[nodiscard]] std::optional<Gizmo> gizmo() const;
    [[nodiscard]] bool pansOnly() const { return m_context.pane.isAxisView(m_context.scene()); }
    std::unique_ptr<Drag> dragFor(const Press& press);
    std::unique_ptr<Drag> objectDragFor(const Pointer& pointer);
    /// Whether the Stamp tool's piece is following the pointer.
    [[nodiscard]] bool isStamping() const;
    void click(const Pointer& pointer);
    void finish();

    ToolContext m_context;
    std::optional<Pointer> m_hover;
    std::optional<Press> m_press;
    std::unique_ptr<Drag> m_drag;
    std::optional<Vec2> m_lastClick;
};

} // namespace diorama
