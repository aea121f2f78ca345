#pragma once

#include "engine/geometry/solids/block.h"
#include "tests/support/desk.h"
#include "tests/support/skin_checks.h"

namespace diorama {

/// A desk for blocking out rooms. Its pane looks down on the origin, at 25 pixels a metre.
class RoomDesk : public Desk {
protected:
    RoomDesk();

    [[nodiscard]] Vec2 at(double x, double z) const { return pixelOf({x, 0, z}); }
    /// Each of these draws with the Room tool, and returns what it made.
    const Room& drawRectangle(const Vec2& from, const Vec2& to);
    const Room& drawRound(const Vec2& centre, double radius);
    void clickCorners(const QString& shape, std::initializer_list<Vec2> corners);
    /// Clicks a wall with the Opening tool.
    const Block& addDoor(double x, double z);
    /// Moves the pointer there first, as a hand would.
    void clickAt(const Vec2& position, Qt::KeyboardModifiers modifiers = {});

    [[nodiscard]] const Room& activeRoom() const { return dynamic_cast<const Room&>(*document.active()); }
    [[nodiscard]] static Outline planOf(const Room& room);
    [[nodiscard]] double skinVolume() const { return enclosedVolume(skinTrianglesOf(document.scene())); }
    /// Whether nothing is drawn between two points.
    [[nodiscard]] bool isClear(const Vec3& from, const Vec3& to) const;
    void expectClosedSkin() const { EXPECT_EQ(openEdgeLength(skinTrianglesOf(document.scene())), 0); }
};

} // namespace diorama
