#pragma once

#include "editor/ui/actions/movement_keys.h"
#include "editor/ui/panes/pane_canvas.h"
#include "editor/ui/panes/pointer_lock.h"

#include <QDragEnterEvent>
#include <QDropEvent>
#include <QElapsedTimer>
#include <QEvent>
#include <QFocusEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QSinglePointEvent>
#include <QTimer>
#include <QWheelEvent>

namespace diorama {

class SpotMarker;
struct Drop;

/// Hands a pane's pointer, keys and drops to its controller, with positions in device pixels. During a flight it also
/// keeps time for the movement keys, and keeps the pointer from leaving the pane.
class Viewport final : public PaneCanvas {
    Q_OBJECT

public:
    Viewport(OpenLevel& level, Preferences& preferences, Toolbox& toolbox, SharedContext& sharedContext,
             Messages& messages, RefinementTurn& turn, const MovementKeys& movementKeys);

    /// Brings the flight, the cursor, the hint and the image up to date with the controller. Call it after starting or
    /// ending a drag from outside, such as by a shortcut.
    void inputHandled();

    /// Brings the pointer into the pane, for looking around.
    void capturePointer() { keepPointerInside({-1, -1}); }
    /// Counts something that the designer did beside the viewport, such as in its header, as a use of it.
    void markUsed() { emit used(QPrivateSignal()); }
    /// Marks a spot of the level that the pointer is on in another pane, or none.
    void markSpot(const std::optional<Vec3>& spot);

signals:
    /// The pointer moved over it, or left it.
    void pointerMoved(QPrivateSignal);
    /// The designer did something in it.
    void used(QPrivateSignal);
    /// The hint says what the keys and buttons do now.
    void hintChanged(const QString& hint, QPrivateSignal);
    /// `place` is the spot in the level that was clicked.
    void contextMenuWanted(const QPoint& screenPosition, const diorama::Vec3& place, QPrivateSignal);
    /// Levels or models were dropped on a spot in the level.
    void filesDropped(const std::vector<diorama::Path>& files, const diorama::Vec3& place, QPrivateSignal);

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override { handleKey(event, true); }
    void keyReleaseEvent(QKeyEvent* event) override { handleKey(event, false); }
    void focusOutEvent(QFocusEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dragLeaveEvent(QDragLeaveEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    [[nodiscard]] Vec2 toDevice(const QPointF& position) const {
        return Vec2(position.x(), position.y()) * devicePixelRatioF();
    }
    [[nodiscard]] Pointer pointerOf(const QSinglePointEvent& event) const {
        return {toDevice(event.position()), event.modifiers()};
    }
    [[nodiscard]] Key keyOf(const QKeyEvent& event, bool pressed) const;
    void handleKey(QKeyEvent* event, bool pressed);
    /// Assigns a dropped surface or dropped images to what lies at `position`.
    void dropOnObject(const Drop& drop, const Vec2& position);

    void beginFlight();
    /// Turns the view as the mouse moves by `distance`, in logical pixels, while the pointer is locked.
    void lookBy(const QPointF& distance);
    void tickFlight();
    /// Puts a pointer that nears the edge back in the middle, so that looking around never runs out of screen.
    void keepPointerInside(const QPointF& position);

    const MovementKeys& m_movementKeys;
    SpotMarker* m_spotMarker;
    QTimer m_flightTimer;
    QElapsedTimer m_flightClock;
    /// It is set from when the pointer is put back in the middle until an event arrives from there.
    bool m_warping = false;
    bool m_flying = false;
    /// It is set during a flight under Wayland.
    std::unique_ptr<PointerLock> m_pointerLock;
};

} // namespace diorama
