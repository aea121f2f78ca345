#include "editor/tools/walk_drag.h"

#include "engine/math/rotation.h"
#include "engine/play/walkable_area.h"

namespace diorama {

namespace {

/// It is in metres a second.
constexpr double walkingSpeed = 4;
constexpr double runningFactor = 2;
/// The height of the eyes, as a fraction of the player's.
constexpr double eyeHeightFraction = 0.92;
/// A player who is this many metres below the level and the start has fallen out.
constexpr double maxFall = 30;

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
    : m_context(context), m_lastPointer(pointer) {
    leaveCamera(context);
    Pane& pane = context.pane;
    pane.setOrthographic(false);
    m_before = pane;

    const Marker* start = fromStart ? playerStartOf(context.scene()) : nullptr;
    if (start) {
        const Vec3 back = start->world().linear()[2];
        m_start = start->world().translation();
        pane.camera.yaw = glm::degrees(std::atan2(back.x, back.z));
        pane.camera.pitch = 0;
    } else {
        m_start = walkingStartFor(context.scene(), pane.camera.eye(), eyeHeight());
    }

    // The pane shows what a player would see: a wide view of the whole level, without the editor's aids.
    pane.camera.distance = 4;
    pane.camera.fov = 70;
    pane.grid = false;
    pane.icons = false;
    pane.section = {};
    pane.isWhole = true;

    m_walker.emplace(m_start);
    m_smoothedFeetY = m_start.y;
    placeCamera();
}

WalkDrag::~WalkDrag() {
    Pane& pane = m_context.pane;
    pane.camera.fov = m_before.camera.fov;
    pane.grid = m_before.grid;
    pane.icons = m_before.icons;
    pane.section = m_before.section;
    pane.isWhole = false;
}

double WalkDrag::eyeHeight() const {
    return eyeHeightFraction * m_context.scene().root().player.height;
}

void WalkDrag::placeCamera() {
    FreeCamera& camera = m_context.pane.camera;
    const Vec3 eye(m_walker->feet().x, m_smoothedFeetY + eyeHeight(), m_walker->feet().z);
    camera.target = eye + camera.distance * camera.forward();
}

void WalkDrag::move(const Pointer& pointer) {
    const Vec2 pixels = m_lastPointer - pointer.position;
    m_lastPointer = pointer.position;

    const Vec2 degrees = pixels * lookSpeedFactor * m_context.settings.turnSpeed / m_context.pane.pixelScale;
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
    return !m_held.isEmpty() || m_jumping || !m_walker->isOnGround() || m_smoothedFeetY != m_walker->feet().y;
}

void WalkDrag::tick(double seconds) {
    // The keys move the player along the ground, relative to where the camera faces.
    const Scene& scene = m_context.scene();
    const Vec3 localDirection(m_held.direction().x, 0, -m_held.direction().z);
    const Vec3 direction = rotationAbout({0, 1, 0}, m_context.pane.camera.yaw) * normalizeOr(localDirection, Vec3(0));
    const Vec3 velocity = direction * walkingSpeed * (m_running ? runningFactor : 1.0);
    m_walker->advance(scene, velocity, m_jumping, seconds);

    const double bottom = std::min(scene.root().worldBound().box().min.y, m_start.y);
    if (m_walker->feet().y < bottom - maxFall) {
        m_walker.emplace(m_start);
        m_context.messages.note(QObject::tr("You fell out of the level."));
    }

    smoothSteps(seconds);
    placeCamera();
}

void WalkDrag::smoothSteps(double seconds) {
    // The lag decays exponentially, at this rate a second.
    constexpr double decayRate = 14;
    // A lag of fewer metres cannot be seen. Dropping it lets the walk come to rest, and the pane stop repainting.
    constexpr double minLag = 2e-3;

    // In the air, the view follows the feet exactly.
    const double feetY = m_walker->feet().y;
    double lag = 0;
    if (m_walker->isOnGround()) {
        lag = (m_smoothedFeetY - feetY) * std::exp(-decayRate * seconds);
    }
    if (std::abs(lag) < minLag) {
        lag = 0;
    }
    m_smoothedFeetY = feetY + lag;
}

void WalkDrag::draw(Overlay& overlay) const {
    const PixelRect& rect = overlay.view().viewport;
    overlay.screenDisc(Vec2(rect.width, rect.height) / 2.0, 2, withAlpha(colors::plain, 0.7));
}

QString WalkDrag::hint() const {
    return QObject::tr("%1: walk   ·   Shift: run   ·   Space: jump   ·   Esc: stop").arg(labels.horizontal);
}

} // namespace diorama
