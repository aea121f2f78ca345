#include "editor/tools/pane_controller.h"

#include "editor/viewport/axis_marker.h"
#include "editor/viewport/pane_overlay.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

/// How far, in logical pixels, the pointer may slip during a click.
constexpr double clickSlack = 4;

/// What one notch of the wheel multiplies the camera's distance by, and while flying, the speed.
constexpr double zoomPerNotch = 0.84;
constexpr double speedPerNotch = 1.25;

} // namespace

bool PaneController::isSamePlace(const std::optional<Vec2>& a, const Vec2& b) const {
    return a && distance(*a, b) <= clickSlack * m_context.pane.pixelScale;
}

std::optional<ViewDirection> PaneController::axisMarkerAt(const std::optional<Vec2>& position) const {
    if (!position) {
        return std::nullopt;
    }
    return AxisMarker(m_context.view(), m_context.pane).directionAt(*position);
}

void PaneController::press(const Pointer& pointer, Qt::MouseButton button) {
    m_hover = pointer;
    if (button != Qt::LeftButton || pointer.alt()) {
        cancelPreview();
        if (isDragging() && !m_press && m_drag->allowsNavigation()) {
            m_setAside = std::move(m_drag);
        }
    }

    if (!isDragging()) {
        m_drag.reset();
        m_press = {pointer, button};
        return;
    }

    // A drag is going on. The right button cancels it, and the left ends one that has no button of its own.
    if (button == Qt::RightButton) {
        cancel();
    } else if (button == Qt::LeftButton && !m_press) {
        if (m_drag->isPreview()) {
            m_lastClick = pointer.position;
        }
        if (!m_drag->click(pointer)) {
            finish();
        }
    }
}

void PaneController::move(const Pointer& pointer) {
    m_hover = pointer;
    const bool hasLostItsTool = m_drag && m_drag->allowsNavigation() && m_clickTool != &tool();
    if (hasLostItsTool || (m_drag && !m_drag->isAlive())) {
        cancel();
    }

    if (!m_drag && !m_press) {
        offerHover(pointer);
    } else if (!m_drag && !isSamePlace(m_press->pointer.position, pointer.position)) {
        m_drag = dragFor(*m_press);
        if (!m_drag) {
            m_press.reset();
        }
    }

    if (m_drag) {
        m_drag->move(pointer);
    }
}

void PaneController::offerHover(const Pointer& pointer) {
    // After a click, a preview waits for the pointer to move off, so that a new piece does not perch on the last.
    if (m_context.document.isInGesture() || isSamePlace(m_lastClick, pointer.position)) {
        return;
    }

    m_drag = tool().hover(m_context, pointer);
    if (m_drag) {
        m_lastClick.reset();
    }
}

bool PaneController::release(const Pointer& pointer, Qt::MouseButton button) {
    if (!m_press || m_press->button != button) {
        return false;
    }

    move(pointer);
    const bool isClick = m_press && !m_drag;
    finish();

    if (m_drag) {
        if (isClick && button == Qt::RightButton) {
            confirm();
        }
    } else if (isClick && button == Qt::LeftButton) {
        click(pointer);
    } else if (isClick && button == Qt::RightButton) {
        selectForMenu(pointer);
        return true;
    }
    return false;
}

void PaneController::leave() {
    m_hover.reset();
    cancelPreview();
}

std::unique_ptr<Drag> PaneController::dragFor(const Press& press) {
    const Pointer& pointer = press.pointer;
    const auto navigate = [&](Navigation kind) {
        return std::make_unique<NavigationDrag>(m_context, kind, pointer.position);
    };

    if (press.button == Qt::LeftButton && !pointer.alt()) {
        if (axisMarkerAt(pointer.position)) {
            return navigate(Navigation::Orbit);
        }
        return tool().drag(m_context, pointer);
    }

    if (press.button == Qt::RightButton && !m_context.view().frustum.orthographic) {
        return navigate(Navigation::Fly);
    }
    // An axis view is turned only on purpose, with Alt or Ctrl.
    const bool pans = pointer.shift() || (pansOnly() && !pointer.alt() && !pointer.control());
    return navigate(pans ? Navigation::Pan : Navigation::Orbit);
}

void PaneController::click(const Pointer& pointer) {
    if (const std::optional<ViewDirection> direction = axisMarkerAt(pointer.position)) {
        leaveCamera(m_context);
        m_context.pane.show(*direction);
        return;
    }

    const bool isRepeat = isSamePlace(m_lastClick, pointer.position);
    m_lastClick = pointer.position;
    m_clickTool = &tool();
    m_drag = tool().click(m_context, {pointer, isRepeat});
}

// The context menu is about what is under the pointer, so that is selected unless it is already.
void PaneController::selectForMenu(const Pointer& pointer) {
    const std::vector<const Spatial*> under = selectableAt(m_context, pointer.position);
    const auto isSelectedPart = [&](const Spatial* spatial) {
        return spatial->isWithin(*under.front()) && isInSelection(m_context.document, *spatial);
    };
    if (!under.empty() && std::ranges::none_of(under, isSelectedPart)) {
        m_context.document.select({under.front()->id});
    }
}

void PaneController::wheel(const Pointer& pointer, double notches) {
    cancelPreview();

    if (flight()) {
        double& speed = m_context.settings.flySpeed;
        speed = std::clamp(speed * std::pow(speedPerNotch, notches), 0.1, 1000.0);
    } else if (!blocksNavigation()) {
        Steering steering(m_context);
        steering.focusOn(pointer.position);
        steering.zoom(std::pow(zoomPerNotch, notches), pointer.position);
        steering.finish(true);
    }
}

void PaneController::scroll(const Pointer& pointer, const Vec2& distance) {
    cancelPreview();
    if (blocksNavigation()) {
        return;
    }

    Steering steering(m_context);
    if (pointer.shift() || pansOnly()) {
        steering.pan(distance);
    } else {
        steering.orbit(distance);
    }
    steering.finish(true);
}

bool PaneController::key(const Key& key) {
    // With the right button down, a movement key starts flying even though the pointer has not moved.
    if (m_press && !m_drag && m_press->button == Qt::RightButton && key.pressed && key.code != Qt::Key_Escape) {
        m_drag = dragFor(*m_press);
    }
    if (!isDragging()) {
        return tool().key(m_context, key);
    }

    if (key.pressed && (key.code == Qt::Key_Return || key.code == Qt::Key_Enter)) {
        confirm();
        return true;
    }
    if (key.pressed && key.code == Qt::Key_Escape) {
        m_drag->escape();
        cancel();
        return true;
    }
    return m_drag->key(key);
}

void PaneController::begin(const DragFactory& make) {
    cancel();

    const PixelRect& rect = m_context.pane.rect;
    const Vec2 middle = Vec2(rect.width, rect.height) / 2.0;
    m_drag = make(m_context, {hover().value_or(middle)});
}

void PaneController::toggleFlying() {
    const bool wasFlying = flight() != nullptr;
    cancel();
    if (!wasFlying && !m_context.view().frustum.orthographic) {
        m_drag = std::make_unique<NavigationDrag>(m_context, Navigation::Fly, hover().value_or(Vec2(0)));
    }
}

// Ending a drag changes the document, whose listeners may ask about this controller. So the drag is taken out first.
std::unique_ptr<Drag> PaneController::takeDrag() {
    m_press.reset();
    return std::exchange(m_drag, std::move(m_setAside));
}

void PaneController::finish() {
    if (const std::unique_ptr<Drag> drag = takeDrag()) {
        drag->finish();
    }
}

void PaneController::confirm() {
    if (m_press || !m_drag->confirm()) {
        finish();
    }
}

void PaneController::cancel() {
    while (m_drag || m_press) {
        if (const std::unique_ptr<Drag> drag = takeDrag(); drag && drag->finishesWhenCancelled()) {
            drag->finish();
        }
    }
}

void PaneController::cancelPreview() {
    if (m_drag && m_drag->isPreview()) {
        cancel();
    }
}

bool PaneController::hoverDiffers(const std::optional<Vec2>& a, const std::optional<Vec2>& b) const {
    return axisMarkerAt(a) != axisMarkerAt(b) || tool().handlesDiffer(m_context, a, b);
}

Overlay PaneController::overlay(const Vec4& background, const std::optional<View>& eye) const {
    Overlay overlay(m_context.view(), m_context.pane.pixelScale);
    const Backdrop backdrop = isDragging() ? m_drag->backdrop() : Backdrop::Everything;

    if (backdrop != Backdrop::Nothing) {
        drawPaneOverlay(overlay, m_context, background, eye);
    }
    if (backdrop == Backdrop::Everything) {
        tool().drawHandles(overlay, m_context, isDragging() ? std::nullopt : m_hover);
    }
    if (m_setAside) {
        m_setAside->draw(overlay);
    }
    if (isDragging()) {
        m_drag->draw(overlay);
    }
    if (backdrop != Backdrop::Nothing) {
        AxisMarker(overlay.view(), m_context.pane).draw(overlay, hover());
    }
    return overlay;
}

QString PaneController::hint() const {
    if (isDragging()) {
        return m_drag->hint();
    }

    QStringList parts{tool().hint(m_context)};
    if (pansOnly()) {
        parts << QObject::tr("Middle or right: pan");
    } else {
        parts << QObject::tr("Middle: orbit") << QObject::tr("Shift+middle: pan") << QObject::tr("Right: fly");
    }
    return joinedHints(parts);
}

} // namespace diorama
