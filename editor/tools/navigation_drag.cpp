#include "editor/tools/navigation_drag.h"

namespace diorama {

void HeldMovements::set(Movement movement, bool held) {
    if (held) {
        m_movements.insert(movement);
    } else {
        m_movements.erase(movement);
    }
}

Vec3 HeldMovements::direction() const {
    const auto along = [this](Movement positive, Movement negative) {
        return static_cast<double>(m_movements.contains(positive)) -
               static_cast<double>(m_movements.contains(negative));
    };
    return {along(Movement::Right, Movement::Left), along(Movement::Up, Movement::Down),
            along(Movement::Forward, Movement::Back)};
}

NavigationDrag::NavigationDrag(const ToolContext& context, Navigation kind, const Vec2& start)
    : m_context(context), m_kind(kind), m_steering(context), m_last(start) {
    if (kind == Navigation::Pan) {
        m_steering.focusOn(start);
    }
}

void NavigationDrag::move(const Pointer& pointer) {
    const Vec2 distance = pointer.position - std::exchange(m_last, pointer.position);
    if (distance == Vec2(0)) {
        return;
    }

    switch (m_kind) {
    case Navigation::Orbit:
        m_steering.orbit(distance);
        break;
    case Navigation::Pan:
        m_steering.pan(distance);
        break;
    case Navigation::Fly:
        m_steering.look(distance);
        break;
    }
}

bool NavigationDrag::key(const Key& key) {
    m_fast = key.code == Qt::Key_Shift ? key.pressed : key.modifiers.testFlag(Qt::ShiftModifier);
    if (!isFlying() || !key.movement) {
        return false;
    }
    m_held.set(*key.movement, key.pressed);
    return true;
}

void NavigationDrag::tick(double seconds) {
    constexpr double speedWithShift = 4;
    const Vec3 direction = normalizeOr(m_held.direction(), Vec3(0));
    m_steering.fly(direction * seconds * m_context.settings.flySpeed * (m_fast ? speedWithShift : 1.0));
}

QString NavigationDrag::hint() const {
    if (isFlying()) {
        return QObject::tr("%1: fly   ·   %2: down, up   ·   Shift: faster   ·   Wheel: speed, now %3 m/s")
            .arg(labels.horizontal, labels.vertical)
            .arg(m_context.settings.flySpeed, 0, 'f', 1);
    }
    return m_kind == Navigation::Orbit ? QObject::tr("Orbiting") : QObject::tr("Panning");
}

} // namespace diorama
