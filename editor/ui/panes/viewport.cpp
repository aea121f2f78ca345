#include "editor/ui/panes/viewport.h"

#include "editor/operations/reference_edits.h"
#include "editor/operations/selecting.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/textured_face.h"
#include "editor/tools/stamp_tool.h"
#include "editor/ui/drops/drops.h"
#include "editor/ui/panes/spot_marker.h"
#include "editor/viewport/picking.h"
#include "editor/viewport/reference_images.h"
#include "engine/format/prefab_loader.h"

#include <QDragEnterEvent>
#include <QDropEvent>
#include <QEvent>
#include <QFocusEvent>
#include <QGuiApplication>
#include <QInputDevice>
#include <QKeyEvent>
#include <QMimeData>
#include <QMouseEvent>
#include <QNativeGestureEvent>
#include <QPushButton>
#include <QTimer>
#include <QWheelEvent>

namespace diorama {

namespace {

/// Qt reports one notch of a wheel as this many eighths of a degree.
constexpr int wheelNotch = 120;
/// A scroll that comes without a distance in pixels counts one pixel for this many eighths of a degree.
constexpr double wheelAnglePerPixel = 3;
/// A pinch reports a change of scale, which this turns into notches of the wheel.
constexpr double notchesPerPinch = 6;

constexpr int flightTickMilliseconds = 12;
/// A tick counts for no longer than this, so that the camera does not leap after the editor was busy.
constexpr qint64 maxFlightTickMilliseconds = 250;
/// During a flight, a pointer that comes within this many logical pixels of the edge is put back in the middle.
constexpr int pointerWarpMargin = 8;

/// Under Wayland and XWayland, Qt calls every pointer a touchpad, so the event has to tell.
bool isFromTouchpad(const QWheelEvent& event) {
    if (event.phase() != Qt::NoScrollPhase) {
        return true;
    }

    // Wayland gives fingers a phase, so this is a wheel, even if it is one that turns by parts of a notch.
    if (QGuiApplication::platformName().startsWith("wayland")) {
        return false;
    }

    const QPoint angle = event.angleDelta();
    const bool isNotches = event.pixelDelta().isNull() && angle.x() % wheelNotch == 0 && angle.y() % wheelNotch == 0;
    return event.deviceType() == QInputDevice::DeviceType::TouchPad && !isNotches;
}

/// The distance is in logical pixels.
QPointF scrollDistanceOf(const QWheelEvent& event) {
    if (event.pixelDelta().isNull()) {
        return QPointF(event.angleDelta()) / wheelAnglePerPixel;
    }
    return event.pixelDelta();
}

} // namespace

Viewport::Viewport(OpenLevel& level, Preferences& preferences, Toolbox& toolbox, SharedContext& sharedContext,
                   Messages& messages, RefinementTurn& turn, const MovementKeys& movementKeys)
    : PaneCanvas(level, preferences, toolbox, sharedContext, messages, turn), m_movementKeys(movementKeys),
      m_spotMarker(new SpotMarker(*this)) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::PreventContextMenu);

    m_flightTimer.setInterval(flightTickMilliseconds);
    connect(&m_flightTimer, &QTimer::timeout, this, &Viewport::tickFlight);
}

void Viewport::inputHandled() {
    const Flight* flight = controller().flight();
    if (!flight || !flight->isMoving()) {
        m_flightTimer.stop();
    } else if (!m_flightTimer.isActive()) {
        m_flightClock.start();
        m_flightTimer.start();
    }

    const bool wasFlying = m_flying;
    m_flying = flight != nullptr;
    if (flight && !wasFlying) {
        beginFlight();
    } else if (!flight) {
        m_pointerLock.reset();
    }

    setCursor(flight ? Qt::BlankCursor : Qt::ArrowCursor);
    emit hintChanged(controller().hint(), QPrivateSignal());
    sync();
}

void Viewport::markSpot(const std::optional<Vec3>& spot) {
    m_spotMarker->mark(spot);
}

void Viewport::beginFlight() {
    controller().flight()->labels = m_movementKeys.labels();
    m_pointerLock = PointerLock::create(*this, [this](const QPointF& distance) { lookBy(distance); });
}

void Viewport::lookBy(const QPointF& distance) {
    if (Flight* flight = controller().flight()) {
        // A flight turns by the way from its last position, so from the origin a distance serves as a position.
        flight->warp(Vec2(0));
        flight->move({toDevice(distance)});
    }
    inputHandled();
}

void Viewport::tickFlight() {
    if (Flight* flight = controller().flight()) {
        const qint64 milliseconds = std::min(m_flightClock.restart(), maxFlightTickMilliseconds);
        flight->tick(static_cast<double>(milliseconds) / 1000);
    }
    inputHandled();
}

bool Viewport::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        // A drag takes the keys away from the shortcuts. Delete and keys with Ctrl still get through, and end it.
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool busy = controller().isDragging() || QGuiApplication::mouseButtons().testFlag(Qt::RightButton);
        const bool isForDrag = busy && !key->modifiers().testFlag(Qt::ControlModifier) && key->key() != Qt::Key_Delete;
        if (isForDrag || controller().toolClaimsKey(keyOf(*key, true))) {
            event->accept();
            return true;
        }
    } else if (event->type() == QEvent::NativeGesture) {
        const auto* gesture = static_cast<QNativeGestureEvent*>(event);
        if (gesture->gestureType() == Qt::ZoomNativeGesture) {
            controller().wheel(pointerOf(*gesture), notchesPerPinch * gesture->value());
            inputHandled();
            return true;
        }
    }
    return PaneCanvas::event(event);
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    markUsed();
    controller().press(pointerOf(*event), event->button());
    inputHandled();
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    // Two kinds of movement must not turn the view: what the lock has reported already, and what comes of putting the
    // pointer back in the middle. Events from the edge may still be on their way then.
    if (Flight* flight = controller().flight(); flight && (m_pointerLock || m_warping)) {
        const QRect middle = rect().adjusted(width() / 8, height() / 8, -width() / 8, -height() / 8);
        if (middle.contains(event->position().toPoint())) {
            m_warping = false;
        }
        flight->warp(toDevice(event->position()));
    }

    const std::optional<Vec2> hoverBefore = controller().hover();
    const bool wasDragging = controller().isDragging();
    controller().move(pointerOf(*event));
    if (controller().flight()) {
        keepPointerInside(event->position());
    }

    // A drag needs the keyboard even if hovering began it, as it does for the piece that follows the pointer.
    if (!wasDragging && controller().isDragging() && !hasFocus()) {
        setFocus();
    }

    emit pointerMoved(QPrivateSignal());

    // A repaint is costly, so a move that changes nothing on the screen gets none.
    const bool hasEntered = !hoverBefore;
    if (hasEntered || wasDragging || controller().isDragging() ||
        controller().hoverDiffers(hoverBefore, controller().hover())) {
        inputHandled();
    }
}

void Viewport::keepPointerInside(const QPointF& position) {
    const QRect inner = rect() - QMargins(pointerWarpMargin, pointerWarpMargin, pointerWarpMargin, pointerWarpMargin);
    const bool isNearEdge = !inner.contains(position.toPoint());

    // Wayland does not let a program move the pointer. A PointerLock holds it there instead.
    if (isNearEdge && !m_warping && QGuiApplication::platformName() == "xcb") {
        m_warping = true;
        QCursor::setPos(mapToGlobal(rect().center()));
    }
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    // As with a move, the position must not turn the view if the pointer is locked or was just put back.
    if (Flight* flight = controller().flight(); flight && (m_pointerLock || m_warping)) {
        m_warping = false;
        flight->warp(toDevice(event->position()));
    }

    const bool wantsMenu = controller().release(pointerOf(*event), event->button());
    inputHandled();
    if (wantsMenu) {
        const Vec3 place = placeAt(paneContext(), toDevice(event->position()));
        emit contextMenuWanted(event->globalPosition().toPoint(), place, QPrivateSignal());
    }
}

void Viewport::wheelEvent(QWheelEvent* event) {
    markUsed();

    const ScrollMode mode = preferences().scroll;
    const bool prefersOrbit = mode == ScrollMode::Orbit || (mode == ScrollMode::ByDevice && isFromTouchpad(*event));
    if (prefersOrbit && !event->modifiers().testFlag(Qt::ControlModifier) && !controller().flight()) {
        controller().scroll(pointerOf(*event), toDevice(scrollDistanceOf(*event)));
    } else {
        controller().wheel(pointerOf(*event), static_cast<double>(event->angleDelta().y()) / wheelNotch);
    }
    inputHandled();
}

Key Viewport::keyOf(const QKeyEvent& event, bool pressed) const {
    return {.code = keyByPosition(event).value_or(static_cast<Qt::Key>(event.key())),
            .text = event.text(),
            .modifiers = event.modifiers(),
            .pressed = pressed,
            .movement = m_movementKeys.movementAt(positionOf(event))};
}

void Viewport::handleKey(QKeyEvent* event, bool pressed) {
    // A held key repeats as release and press.
    if (!pressed && event->isAutoRepeat()) {
        return;
    }

    // Under Wayland, Qt repeats even a tapped key if the editor is too busy to see its release, which would make 3
    // into 33.
    const Key key = keyOf(*event, pressed);
    const bool isEditing = controller().isDragging() || controller().toolClaimsKey(key);
    if (event->isAutoRepeat() && isEditing && !controller().flight() && event->key() != Qt::Key_Backspace) {
        return;
    }

    const bool taken = controller().key(key);
    event->setAccepted(taken);
    if (taken) {
        inputHandled();
    }
}

void Viewport::focusOutEvent(QFocusEvent* event) {
    controller().cancel();
    inputHandled();
    PaneCanvas::focusOutEvent(event);
}

void Viewport::leaveEvent(QEvent* /*event*/) {
    if (controller().flight()) {
        capturePointer();
    }
    controller().leave();
    emit pointerMoved(QPrivateSignal());
    sync();
}

void Viewport::dragEnterEvent(QDragEnterEvent* event) {
    const Drop drop(*event->mimeData());
    if (!drop.isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }

    // An asset follows the pointer as the stamp's piece. The browser loaded it at the press, so nothing waits here.
    auto& stamp = controller().context().toolbox.get<StampTool>();
    if (stamp.piece && !drop.asset.empty() && stamp.piece->file == fullPathOf(drop.asset)) {
        const Pointer start{toDevice(event->position()), event->modifiers()};
        controller().begin([&](const ToolContext& context, const Pointer&) { return stamp.beginDrop(context, start); });
        inputHandled();
    }
}

void Viewport::dragMoveEvent(QDragMoveEvent* event) {
    if (controller().isDragging()) {
        controller().move({toDevice(event->position()), event->modifiers()});
        inputHandled();
    }
}

void Viewport::dragLeaveEvent(QDragLeaveEvent* /*event*/) {
    controller().cancel();
    inputHandled();
}

void Viewport::dropEvent(QDropEvent* event) {
    markUsed();
    event->setDropAction(Qt::CopyAction);
    event->accept();

    const Drop drop(*event->mimeData());
    const Vec2 position = toDevice(event->position());
    if (!drop.asset.empty()) {
        // The drag that began as the asset entered the pane has placed it already.
        controller().finish();
        setFocus();
        inputHandled();
    } else if (!drop.files.empty()) {
        emit filesDropped(drop.files, placeAt(paneContext(), position), QPrivateSignal());
    } else if (!drop.images.empty() &&
               (event->modifiers().testFlag(Qt::ShiftModifier) || hitsAt(paneContext(), position).empty())) {
        const Transform world = referencePlacementAt(paneContext(), placeAt(paneContext(), position));
        for (const Path& image : drop.images) {
            paneContext().document.apply(addReferenceImage(paneContext().document, image, world));
        }
    } else {
        dropOnObject(drop, position);
    }
}

void Viewport::dropOnObject(const Drop& drop, const Vec2& position) {
    const std::vector<Hit> hits = hitsAt(paneContext(), position);
    if (hits.empty()) {
        messages().refuse(tr("Drop it on an object."));
        return;
    }

    // A drop on one of several selected objects or faces is meant for all of them.
    Document& document = paneContext().document;
    const Hit& hit = hits.front();
    const std::optional<TexturedFace> face = texturedFaceAt(document.scene(), onSideOfCap(hit));
    const auto isThatFace = [&](const TexturedFace& each) { return face && face->isSameAs(each); };
    const bool isOnSelection = hasSelectedFaces(document)
                                   ? std::ranges::any_of(selectedTexturedFaces(document), isThatFace)
                                   : document.selection().ids().size() > 1 && isInSelection(document, *hit.geometry);

    document.apply(drop.surfaceOffer(level()).and_then([&](const SurfaceOffer& surface) {
        return isOnSelection ? assignSurfaceToSelection(document, surface)
                             : assignSurfaceAt(document.scene(), hit, surface);
    }));
}

} // namespace diorama
