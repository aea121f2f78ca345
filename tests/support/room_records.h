#pragma once

#include "engine/geometry/solids/outline.h"
#include "tests/support/scenes.h"

namespace diorama {

// These make the records of a level's text. `more` holds further keys, each after a comma.

std::string outlineJson(std::span<const Vec2> outline);
/// A room whose name is its id.
std::string roomRecord(std::string_view id, const Outline& outline, std::string_view more = {});
/// The outline of 4 m by 4 m that starts at (x, 0).
Outline squareOutlineAt(double x);
/// A cutter that is 1 m wide and 2 m high, in a wall that runs along Z. It stands at (x, 0, 2).
std::string doorRecord(std::string_view id, double x, std::string_view more = {});
std::string recordList(std::initializer_list<std::string> records);

/// The rooms "west" and "east" side by side, with "door" in the wall that they share at x = 4.
std::string twoRoomsWithADoor(std::string_view moreOfWest = {}, std::string_view moreOfEast = {});

/// In cubic metres: the shell of one of those rooms by itself, and that of both with the door.
inline constexpr double squareRoomVolume = 4.25 * 4.25 * 3.5 - 3.75 * 3.75 * 3;
inline constexpr double twoRoomsVolume = 8.25 * 4.25 * 3.5 - 2 * 3.75 * 3.75 * 3 - 1 * 2 * 0.25;

} // namespace diorama
