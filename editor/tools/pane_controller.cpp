#include "editor/tools/pane_controller.h"

#include "editor/tools/axis_marker.h"
#include "editor/tools/draw_drags.h"
#include "editor/tools/marquee_drag.h"
#include "editor/tools/measure_drag.h"
#include "editor/tools/picking.h"
#include "editor/tools/reshape_drags.h"
#include "editor/tools/stamp_drag.h"
#include "editor/tools/transform_drag.h"
#include "editor/tools/walk_drag.h"

#include <map>

namespace diorama {

namespace {

/// How far, in logical pixels, the pointer may slip during a click.
constexpr double clickSlack = 4;

std::optional<glm::ivec3> nudgeOf(int key) {
    static const std::map<int, glm::ivec3> directions{{Qt::Key_Left, {-1, 0, 0}},  {Qt::Key_Right, {1, 0, 0}},
                                                      {Qt::Key_Up, {0, 1, 0}},     {Qt::Key_Down, {0, -1, 0}},
                                                      {Qt::Key_PageUp, {0, 0, 1}}, {Qt::Key_PageDown, {0, 0, -1}}};
    const auto found = directions.find(key);
    return found == directions.end() ? std::nullopt : std::optional(found->second);
}

} // namespace

void PaneController::press(const Pointer& pointer, Qt::MouseButton button) {
    m_hover = pointer;
    if (isStamping() && (button != Qt::LeftButton || pointer.modifiers.testFlag(Qt::AltModifier))) {
        cancel();
    }
    if (isDragging()) {
        if (button == Qt::RightButton) {
            cancel();
        } else if (!m_press && button == Qt::LeftButton) {
            m_lastClick = isStamping() ? pointer.position : m_lastClick;
            finish();
        }
        return;
    }
    m_drag.reset();
    m_press = {pointer, button};
}

void PaneController::move(const Pointer& pointer) {
    m_hover = pointer;
    if (m_drag && !m_drag->isAlive()) {
        cancel();
    }
    if (m_press && !m_drag &&
        distance(pointer.position, m_press->pointer.position) > clickSlack * m_context.pane.pixelScale) {
        m_drag = dragFor(*m_press);
        if (!m_drag) {
            m_press.reset();
        }
    }
    // Once a piece is down, the next waits for the pointer to move off, so that it does not perch on the last.
    ToolSettings& settings = m_context.settings;
    if (settings.tool == Tool::Stamp && settings.stamp && !m_drag && !m_press && !m_context.document.isInGesture() &&
        distance(m_lastClick.value_or(Vec2(infinity)), pointer.position) > clickSlack * m_context.pane.pixelScale) {
        m_drag = std::make_unique<StampDrag>(m_context, settings.stamp, pointer, false);
        settings.stamp = m_drag->isAlive() ? settings.stamp : nullptr;
        m_lastClick.reset();
    }
    if (m_drag) {
        m_drag->move(pointer);
    }
}

void PaneController::leave() {
    m_hover.reset();
    if (isStamping()) {
        cancel();
    }
}

bool PaneController::isStamping() const {
    return m_context.settings.tool == Tool::Stamp && dynamic_cast<StampDrag*>(m_drag.get());
}

bool PaneController::release(const Pointer& pointer, Qt::MouseButton button) {
    if (!m_press || m_press->button != button) {
        return false;
    }
    move(pointer);
    const bool clicked = m_press && !m_drag;
    finish();
    if (clicked && button == Qt::LeftButton) {
        click(pointer);
    }
    if (!clicked || button != Qt::RightButton) {
        return false;
    }
    // The menu is about what is under the pointer.
    const std::vector<const Spatial*> under = selectableAt(m_context, pointer.position);
    const auto isSelectedPart = [&](const Spatial* spatial) {
        return spatial->isWithin(*under.front()) && isInSelection(m_context.document, *spatial);
    };
    if (!under.empty() && std::ranges::none_of(under, isSelectedPart)) {
        m_context.document.select({under.front()->id});
    }
    return true;
}

void PaneController::finish() {
    m_press.reset();
    if (const std::unique_ptr<Drag> drag = std::move(m_drag)) {
        drag->finish();
    }
}

void PaneController::cancel() {
    // Looking around is not something to take back.
    if (dynamic_cast<NavigationDrag*>(m_drag.get())) {
        finish();
    }
    m_press.reset();
    const std::unique_ptr<Drag> cancelled = std::move(m_drag);
}

std::unique_ptr<Drag> PaneController::dragFor(const Press& press) {
    const Pointer& pointer = press.pointer;
    const bool alt = pointer.modifiers.testFlag(Qt::AltModifier);
    if (press.button != Qt::LeftButton || alt) {
        const bool flies = press.button == Qt::RightButton && !m_context.view().frustum.orthographic;
        const bool pans = pointer.shift() || (pansOnly() && !alt && !pointer.control());
        return std::make_unique<NavigationDrag>(
            m_context, flies ? Navigation::Fly : std::array{Navigation::Orbit, Navigation::Pan}[pans ? 1 : 0],
            pointer.position);
    }
    if (AxisMarker(m_context.view(), m_context.pane).directionAt(pointer.position)) {
        return std::make_unique<NavigationDrag>(m_context, Navigation::Orbit, pointer.position);
    }
    if (m_context.settings.tool == Tool::Measure) {
        return std::make_unique<MeasureDrag>(m_context, pointer);
    }
    if (m_context.settings.tool == Tool::Plugin) {
        return m_context.settings.plugin->begin(m_context, pointer);
    }
    if (m_context.settings.tool >= Tool::Draw && m_context.settings.tool <= Tool::Clip) {
        return beginDrawing(m_context, pointer);
    }
    if (m_context.settings.tool == Tool::Face || m_context.settings.tool == Tool::Vertex) {
        std::unique_ptr<Drag> drag = beginReshaping(m_context, pointer);
        return drag ? std::move(drag) : std::make_unique<MarqueeDrag>(m_context, pointer);
    }
    const std::optional<Gizmo> handles = gizmo();
    if (const std::optional<Handle> handle = handles ? handles->handleAt(pointer.position) : std::nullopt) {
        return TransformDrag::begin(m_context, {m_context.settings.tool, *handle, pointer.position, pointer.shift()});
    }
    if (std::unique_ptr<Drag> drag = objectDragFor(pointer)) {
        return drag;
    }
    return std::make_unique<MarqueeDrag>(m_context, pointer);
}

std::unique_ptr<Drag> PaneController::objectDragFor(const Pointer& pointer) {
    const std::vector<const Spatial*> under = selectableAt(m_context, pointer.position);
    if (under.empty() || pointer.control() || m_context.settings.tool == Tool::Select) {
        return nullptr;
    }
    // A flat view shows things through each other's outline, so the selection is grabbed even from behind others.
    const bool flat = m_context.view().frustum.orthographic;
    const auto selected = std::ranges::find_if(
        under, [&](const Spatial* spatial) { return isInSelection(m_context.document, *spatial); });
    if (!flat &&
        (selected == under.end() || !(*selected)->isWithin(*under.front()) || m_context.settings.tool != Tool::Move)) {
        return nullptr;
    }
    const Spatial& grabbed = selected == under.end() ? *under.front() : **selected;
    if (selected == under.end()) {
        m_context.document.select({grabbed.id});
    }
    const std::vector<Hit> hits = hitsAt(m_context, pointer.position);
    const auto hit = std::ranges::find_if(hits, [&](const Hit& each) { return each.geometry->isWithin(grabbed); });
    const Vec3& origin = grabbed.world().translation();
    return TransformDrag::begin(m_context, {Tool::Move, flat ? Handle() : Handle{HandleKind::Plane, 1},
                                            pointer.position, pointer.shift(),
                                            hit == hits.end() ? Hit{.point = origin, .nearestVertex = origin} : *hit});
}

void PaneController::click(const Pointer& pointer) {
    if (const auto direction = AxisMarker(m_context.view(), m_context.pane).directionAt(pointer.position)) {
        leaveCamera(m_context);
        m_context.pane.show(*direction);
        return;
    }
    if (m_context.settings.tool == Tool::Measure) {
        m_drag = std::make_unique<MeasureDrag>(m_context, pointer);
        return;
    }
    if (m_context.settings.tool == Tool::Plugin) {
        m_context.settings.plugin->begin(m_context, pointer)->finish();
        return;
    }
    if (m_context.settings.tool == Tool::Opening) {
        cutStandardOpening(m_context, pointer);
        return;
    }
    if (m_context.settings.tool == Tool::Face && !pointer.modifiers && chooseFaceAt(m_context, pointer.position)) {
        return;
    }
    const std::vector<Id> under = idsOf(selectableAt(m_context, pointer.position));
    const bool again =
        m_lastClick && distance(*m_lastClick, pointer.position) <= clickSlack * m_context.pane.pixelScale;
    m_lastClick = pointer.position;
    const bool plain = !pointer.shift() && !pointer.control();
    std::vector<Id> chosen;
    if (!under.empty()) {
        const auto current =
            again && plain ? std::ranges::find(under, m_context.document.selection().active()) : under.end();
        chosen.push_back(under.end() - current > 1 ? *std::next(current) : under.front());
    }
    const SelectMode extending = pointer.control() ? SelectMode::Toggle : SelectMode::Add;
    m_context.document.select(chosen, plain ? SelectMode::Replace : extending);
}

void PaneController::wheel(const Pointer& pointer, double notches) {
    if (isStamping()) {
        cancel();
    }
    if (flight()) {
        m_context.settings.flySpeed = std::clamp(m_context.settings.flySpeed * std::pow(1.25, notches), 0.1, 1000.0);
    } else if (!isDragging()) {
        Steering steering(m_context);
        steering.focusOn(pointer.position);
        steering.zoom(std::pow(0.84, notches), pointer.position);
        steering.finish(true);
    }
}

void PaneController::scroll(const Pointer& pointer, const Vec2& distance) {
    if (isStamping()) {
        cancel();
    }
    if (!isDragging()) {
        Steering steering(m_context);
        pointer.shift() || pansOnly() ? steering.pan(distance) : steering.orbit(distance);
        steering.finish(true);
    }
}

bool PaneController::key(const Key& key) {
    if (m_press && !m_drag && m_press->button == Qt::RightButton && key.pressed && key.code != Qt::Key_Escape) {
        m_drag = dragFor(*m_press);
    }
    if (isDragging()) {
        const bool enter = key.code == Qt::Key_Return || key.code == Qt::Key_Enter;
        if (key.pressed && (enter || key.code == Qt::Key_Escape)) {
            m_context.settings.tool = isStamping() && !enter ? Tool::Move : m_context.settings.tool;
            enter ? finish() : cancel();
            return true;
        }
        return m_drag->key(key);
    }
    const std::optional<glm::ivec3> nudge = nudgeOf(key.code);
    if (nudge && key.pressed && !m_context.document.selection().isEmpty()) {
        nudgeSelection(m_context, *nudge);
    }
    return nudge.has_value();
}

void PaneController::beginTransform(Tool tool, bool copy) {
    cancel();
    const PixelRect& rect = m_context.pane.rect;
    m_drag = TransformDrag::begin(m_context, {tool, {}, hover().value_or(Vec2(rect.width, rect.height) / 2.0), copy});
}

void PaneController::toggleFlying() {
    const bool wasFlying = flight() != nullptr;
    cancel();
    if (!wasFlying && !m_context.view().frustum.orthographic) {
        m_drag = std::make_unique<NavigationDrag>(m_context, Navigation::Fly, hover().value_or(Vec2(0)));
    }
}

void PaneController::beginWalking(bool fromStart) {
    cancel();
    m_drag = std::make_unique<WalkDrag>(m_context, hover().value_or(Vec2(0)), fromStart);
}

void PaneController::beginPlacing(std::shared_ptr<const PrefabFile> piece, const Pointer& pointer) {
    cancel();
    m_drag = std::make_unique<StampDrag>(m_context, std::move(piece), pointer, true);
}

Flight* PaneController::flight() const {
    auto* navigation = dynamic_cast<Flight*>(m_drag.get());
    return navigation && navigation->isFlying() && navigation->isAlive() ? navigation : nullptr;
}

std::optional<Gizmo> PaneController::gizmo() const {
    const std::optional<Affine> frame = gizmoFrame(m_context.document, m_context.settings);
    return frame ? std::optional(Gizmo(m_context.settings.tool, *frame, m_context.view(), m_context.pane.pixelScale))
                 : std::nullopt;
}

} // namespace diorama
