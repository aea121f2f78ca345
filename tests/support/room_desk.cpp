#include "tests/support/room_desk.h"

#include "editor/operations/placement.h"

namespace diorama {

RoomDesk::RoomDesk() {
    pane.show(ViewDirection::Top);
    pane.camera.distance *= 24 / pane.camera.height();
}

const Room& RoomDesk::drawRectangle(const Vec2& from, const Vec2& to) {
    take("room");
    choose("outlineShape", "rectangle");
    drag(at(from.x, from.y), at(to.x, to.y));
    return activeRoom();
}

const Room& RoomDesk::drawRound(const Vec2& centre, double radius) {
    take("room");
    choose("outlineShape", "round");
    drag(at(centre.x, centre.y), at(centre.x + radius, centre.y));
    return activeRoom();
}

void RoomDesk::clickCorners(const QString& shape, std::initializer_list<Vec2> corners) {
    take("room");
    choose("outlineShape", shape);
    for (const Vec2& corner : corners) {
        clickAt(at(corner.x, corner.y));
    }
}

const Block& RoomDesk::addDoor(double x, double z) {
    take("opening");
    clickAt(at(x, z));
    return dynamic_cast<const Block&>(*document.active());
}

void RoomDesk::clickAt(const Vec2& position, Qt::KeyboardModifiers modifiers) {
    controller.move({position, modifiers});
    click(position, modifiers);
}

Outline RoomDesk::planOf(const Room& room) {
    Outline plan;
    for (const Vec2& corner : room.outline) {
        plan.push_back(onGround(tidy(room.world().point(atHeight(corner, 0)))));
    }
    return plan;
}

bool RoomDesk::isClear(const Vec3& from, const Vec3& to) const {
    const std::optional<Hit> hit = document.picker().cast(document.scene(), {from, normalize(to - from)});
    return !hit || hit->distance > distance(from, to);
}

} // namespace diorama
