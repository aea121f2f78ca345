#include "editor/ui/panes/viewport.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/selecting.h"
#include "editor/operations/surface_edits.h"
#include "editor/tools/stamp_tool.h"
#include "editor/ui/drops/drops.h"
#include "editor/viewport/picking.h"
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

/// One notch of a wheel, in Qt's eighths of a degree.
constexpr int wheelNotch = 120;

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

} // namespace

Viewport::Viewport(OpenLevel& level, Preferences& preferences, Toolbox& toolbox, SharedContext& sharedContext,
                   Messages& messages, RefinementTurn& turn, const MovementKeys& movementKeys)
    : PaneCanvas(level, preferences, toolbox, sharedContext, messages, turn), m_movementKeys(movementKeys) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::PreventContextMenu);
    m_flightTimer.setInterval(12);
    connect(&m_flightTimer, &QTimer::timeout, this, &Viewport::fly);
}

void Viewport::inputHandled() {
    const Flight* flight = controller().flight();
    if (!flight || !flight->isMoving()) {
        m_flightTimer.stop();
    } else if (!m_flightTimer.isActive()) {
        m_flightClock.start();
        m_flightTimer.start();
    }
    if (const bool wasFlying = std::exchange(m_flying, flight != nullptr); flight && !wasFlying) {
        beginFlight();
    } else if (!flight) {
        m_pointerLock.reset();
    }
    setCursor(flight ? Qt::BlankCursor : Qt::ArrowCursor);
    emit hintChanged(controller().hint(), QPrivateSignal());
    sync();
}

void Viewport::beginFlight() {
    controller().flight()->labels = m_movementKeys.labels();
    m_pointerLock = PointerLock::create(*this, [this](const QPointF& distance) { lookBy(distance); });
}

void Viewport::lookBy(const QPointF& distance) {
    if (Flight* flight = controller().flight()) {
        flight->warp(Vec2(0));
        flight->move({toDevice(distance)});
    }
    inputHandled();
}

void Viewport::fly() {
    if (Flight* flight = controller().flight()) {
        flight->tick(static_cast<double>(std::min<qint64>(m_flightClock.restart(), 250)) / 1000);
    }
    inputHandled();
}

bool Viewport::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        // During a drag the plain keys are the drag's. Undo and Delete still get through, and end it.
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool busy = controller().isDragging() || QGuiApplication::mouseButtons().testFlag(Qt::RightButton);
        if (busy && !key->modifiers().testFlag(Qt::ControlModifier) && key->key() != Qt::Key_Delete) {
            event->accept();
            return true;
        }
    } else if (event->type() == QEvent::NativeGesture) {
        if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
            pinch->gestureType() == Qt::ZoomNativeGesture) {
            controller().wheel(pointerOf(*pinch), 6 * pinch->value());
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
    if (Flight* flight = controller().flight(); flight && m_pointerLock) {
        // The lock has reported this movement already.
        flight->warp(toDevice(event->position()));
    }
    if (Flight* flight = controller().flight(); flight && m_warping) {
        m_warping = !rect()
                         .adjusted(width() / 8, height() / 8, -width() / 8, -height() / 8)
                         .contains(event->position().toPoint());
        flight->warp(toDevice(event->position()));
    }
    const std::optional<Vec2> before = controller().hover();
    const bool wasDragging = controller().isDragging();
    controller().move(pointerOf(*event));
    if (controller().flight()) {
        keepPointerInside(event->position());
    }
    // The piece that follows the pointer takes keys.
    if (!wasDragging && controller().isDragging() && !hasFocus()) {
        setFocus();
    }
    if (!before || wasDragging || controller().isDragging() ||
        controller().hoverDiffers(before, controller().hover())) {
        inputHandled();
    }
}

void Viewport::keepPointerInside(const QPointF& position) {
    // Wayland does not let a program move the pointer. A PointerLock holds it there instead.
    if (!m_warping && !rect().adjusted(8, 8, -8, -8).contains(position.toPoint()) &&
        QGuiApplication::platformName() == "xcb") {
        m_warping = true;
        QCursor::setPos(mapToGlobal(rect().center()));
    }
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    if (Flight* flight = controller().flight(); flight && (std::exchange(m_warping, false) || m_pointerLock)) {
        flight->warp(toDevice(event->position()));
    }
    const bool wantsMenu = controller().release(pointerOf(*event), event->button());
    inputHandled();
    if (wantsMenu) {
        const Vec3 place = placeAt(tools(), toDevice(event->position()));
        emit contextMenuWanted(event->globalPosition().toPoint(), place, QPrivateSignal());
    }
}

void Viewport::wheelEvent(QWheelEvent* event) {
    markUsed();
    const ScrollMode mode = preferences().scroll;
    const QPoint angle = event->angleDelta();
    if ((mode == ScrollMode::Orbit || (mode == ScrollMode::ByDevice && isFromTouchpad(*event))) &&
        !event->modifiers().testFlag(Qt::ControlModifier) && !controller().flight()) {
        controller().scroll(pointerOf(*event),
                            toDevice(event->pixelDelta().isNull() ? QPointF(angle) / 3 : QPointF(event->pixelDelta())));
    } else {
        controller().wheel(pointerOf(*event), static_cast<double>(angle.y()) / wheelNotch);
    }
    inputHandled();
}

void Viewport::handleKey(QKeyEvent* event, bool pressed) {
    // A held key repeats as release and press.
    if (!pressed && event->isAutoRepeat()) {
        return;
    }

    // Under Wayland, Qt repeats even a tapped key if the editor is too busy to see its release, which would make 3
    // into 33.
    if (event->isAutoRepeat() && controller().isDragging() && !controller().flight() &&
        event->key() != Qt::Key_Backspace) {
        return;
    }

    const bool taken = controller().key({.code = keyByPosition(*event).value_or(static_cast<Qt::Key>(event->key())),
                                         .text = event->text(),
                                         .modifiers = event->modifiers(),
                                         .pressed = pressed,
                                         .movement = m_movementKeys.movementAt(positionOf(*event))});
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
        keepPointerInside({-1, -1});
    }
    controller().leave();
    sync();
}

void Viewport::dragEnterEvent(QDragEnterEvent* event) {
    const Drop drop(*event->mimeData());
    if (!drop.isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
    // The browser reads an asset as it is pressed, so that nothing has to wait in the middle of the drag.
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
    Document& document = tools().document;
    if (!drop.asset.empty()) {
        controller().finish();
        setFocus();
        inputHandled();
    } else if (!drop.files.empty()) {
        emit filesDropped(drop.files, placeAt(tools(), position), QPrivateSignal());
    } else if (const std::vector<Hit> hits = hitsAt(tools(), position); hits.empty()) {
        messages().refuse(tr("Drop it on an object."));
    } else if (const Geometry* target = hits.front().geometry;
               document.selection().ids().size() > 1 && isInSelection(document, *target)) {
        assignDroppedSurface(document, drop, geometriesBelow(document.selectedTops()));
    } else if (const auto* block = dynamic_cast<const Block*>(target);
               block && drop.surface && controller().context().toolbox.current().description().picksFaces) {
        document.apply(restyleFaces(tr("Assign Surface"), *block, [&](Polyhedron& shape, const Affine&) {
            shape[&facetTowards(shape, block->world().inverse().normal(hits.front().normal)) - shape.data()].surface =
                drop.surface;
        }));
    } else {
        assignDroppedSurface(document, drop, std::array{target}, hits.front().part);
    }
}

} // namespace diorama
