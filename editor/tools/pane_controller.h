#pragma once

#include "editor/tools/navigation_drag.h"
#include "editor/tools/toolbox.h"

namespace diorama {

/// Turns one pane's input into drags and clicks. It moves the camera itself, and offers the left button to the tool in
/// hand, of which it knows nothing more. It is in one of three states:
///
///     idle --press--> pressed --move a few pixels--> dragging --release--> idle
///                        '--release: a click--> idle
///
/// A drag that a click, a key or hovering begins goes straight to dragging, and ends at a click. One that takes several
/// clicks is set aside while another button moves the camera.
class PaneController {
public:
    explicit PaneController(const ToolContext& context) : m_context(context) {}

    [[nodiscard]] const ToolContext& context() const { return m_context; }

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
    /// Whether the tool in hand wants a key before the shortcuts get it.
    [[nodiscard]] bool toolClaimsKey(const Key& key) const { return tool().claimsKey(key); }

    /// Cancels what is going on, and begins a drag with no button held, as a shortcut does.
    void begin(const DragFactory& make);
    /// Starts or stops flying with no button held.
    void toggleFlying();
    /// Ends the drag, and keeps what it did.
    void finish();
    /// Ends whatever is going on. An edit is rolled back.
    void cancel();

    [[nodiscard]] bool isDragging() const { return m_drag && m_drag->isAlive(); }
    /// The drag in progress, if it flies or walks.
    [[nodiscard]] Flight* flight() const { return isDragging() ? m_drag->flight() : nullptr; }
    /// Where the pointer is, if it is over the pane.
    [[nodiscard]] std::optional<Vec2> hover() const {
        return m_hover ? std::optional(m_hover->position) : std::nullopt;
    }
    /// Whether the overlay would look different with the pointer at one place than at another.
    [[nodiscard]] bool hoverDiffers(const std::optional<Vec2>& a, const std::optional<Vec2>& b) const;

    /// All that is drawn over the level. `eye` is another pane's view, to mark in an axis view.
    [[nodiscard]] Overlay overlay(const Vec4& background, const std::optional<View>& eye = std::nullopt) const;
    /// What the buttons do now.
    [[nodiscard]] QString hint() const;

private:
    struct Press {
        Pointer pointer;
        Qt::MouseButton button = Qt::NoButton;
    };

    [[nodiscard]] Tool& tool() const { return m_context.toolbox.current(); }
    [[nodiscard]] bool pansOnly() const { return m_context.pane.isAxisView(m_context.scene()); }
    /// Whether two positions are near enough to be one click.
    [[nodiscard]] bool isSamePlace(const std::optional<Vec2>& a, const Vec2& b) const;
    [[nodiscard]] std::optional<ViewDirection> axisMarkerAt(const std::optional<Vec2>& position) const;

    std::unique_ptr<Drag> dragFor(const Press& press);
    void offerHover(const Pointer& pointer);
    void cancelPreview();
    /// Ends the press and its drag, and takes up the drag that was set aside for them.
    [[nodiscard]] std::unique_ptr<Drag> takeDrag();
    [[nodiscard]] bool blocksNavigation() const { return isDragging() && !m_drag->allowsNavigation(); }
    void confirm();
    void click(const Pointer& pointer);
    void selectForMenu(const Pointer& pointer);

    ToolContext m_context;
    std::optional<Pointer> m_hover;
    std::optional<Press> m_press;
    std::unique_ptr<Drag> m_drag;
    std::unique_ptr<Drag> m_setAside;
    /// The tool that was in hand at the last click.
    const Tool* m_clickTool = nullptr;
    std::optional<Vec2> m_lastClick;
};

} // namespace diorama
