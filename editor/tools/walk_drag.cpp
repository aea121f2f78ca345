#include "editor/tools/walk_drag.h"

#include "engine/math/rotation.h"
#include "engine/play/walkable_area.h"

namespace diorama {

namespace {

/// In metres a second.
constexpr double walkingSpeed = 4;

/// The arrow keys walk too, unless the designer has given them another movement.
std::optional<Movement> walkingMovementOf(const Key& key) {
    if (key.movement) {
        return key.movement;
    }
    switch (key.code) {
    case Qt::Key_Up:
        return Movement::Forward;
    case Qt::Key_Down:
        return Movement::Back;
    case Qt::Key_Left:
        return Movement::Left;
    case Qt::Key_Right:
        return Movement::Right;
    default:
        return std::nullopt;
    }
}

} // namespace

WalkDrag::WalkDrag(const ToolContext& context, const Vec2& pointer, bool fromStart)
    : m_context(context), m_last(pointer) {
    leaveCamera(context);
    Pane& pane = context.pane;
    pane.setOrthographic(false);
    m_before = pane;
    if (const Marker* start = fromStart ? playerStartOf(context.scene()) : nullptr) {
        const Vec3 back = start->world().linear()[2];
        m_start = start->world().translation();
        pane.camera.yaw = glm::degrees(std::atan2(back.x, back.z));
        pane.camera.pitch = 0;
    } else {
        m_start = walkingStartFor(context.scene(), pane.camera.eye(), eyeHeight());
    }
    pane.camera.distance = 4;
    pane.camera.fov = 70;
    pane.grid = pane.icons = false;
    pane.section = {};
    m_walker.emplace(m_start);
    m_level = m_start.y;
    placeCamera();
}

WalkDrag::~WalkDrag() {
    Pane& pane = m_context.pane;
    pane.camera.fov = m_before.camera.fov;
    pane.grid = m_before.grid;
    pane.icons = m_before.icons;
    pane.section = m_before.section;
}

double WalkDrag::eyeHeight() const {
    return 0.92 * m_context.scene().root().player.height;
}

void WalkDrag::placeCamera() {
    FreeCamera& camera = m_context.pane.camera;
    camera.target =
        Vec3(m_walker->feet().x, m_level + eyeHeight(), m_walker->feet().z) + camera.distance * camera.forward();
}

void WalkDrag::move(const Pointer& pointer) {
    const Vec2 degrees = (std::exchange(m_last, pointer.position) - pointer.position) * 0.6 *
                         m_context.settings.turnSpeed / m_context.pane.pixelScale;
    m_context.pane.camera.look(degrees.x, m_context.settings.invertLook ? -degrees.y : degrees.y);
}

bool WalkDrag::key(const Key& key) {
    if (key.code == Qt::Key_Shift) {
        m_running = key.pressed;
    } else if (key.code == Qt::Key_Space) {
        m_jumping = key.pressed;
    }
    if (const std::optional<Movement> movement = walkingMovementOf(key)) {
        m_held.set(*movement, key.pressed);
    }
    return true;
}

bool WalkDrag::isMoving() const {
    return !m_held.isEmpty() || m_jumping || !m_walker->isOnGround() || m_level != m_walker->feet().y;
}

void WalkDrag::tick(double seconds) {
    const Vec3 wish(m_held.direction().x, 0, -m_held.direction().z);
    const Vec3 direction = rotationAbout({0, 1, 0}, m_context.pane.camera.yaw) * normalizeOr(wish, Vec3(0));
    const Scene& scene = m_context.scene();
    m_walker->advance(scene, direction * walkingSpeed * (m_running ? 2.0 : 1.0), m_jumping, seconds);
    if (m_walker->feet().y < std::min(scene.root().worldBound().box().min.y, m_start.y) - 30) {
        m_walker.emplace(m_start);
        m_context.messages.note(QObject::tr("You fell out of the level."));
    }
    const double behind = m_walker->isOnGround() ? (m_level - m_walker->feet().y) * std::exp(-14 * seconds) : 0;
    m_level = m_walker->feet().y + (std::abs(behind) < 2e-3 ? 0 : behind);
    placeCamera();
}

void WalkDrag::draw(Overlay& overlay) const {
    const PixelRect& rect = overlay.view().viewport;
    overlay.screenDisc(Vec2(rect.width, rect.height) / 2.0, 2, withAlpha(colors::plain, 0.7));
}

QString WalkDrag::hint() const {
    return QObject::tr("%1: walk   ·   Shift: run   ·   Space: jump   ·   Esc: stop").arg(labels.horizontal);
}

} // namespace diorama
