#pragma once

#include <QString>

#include <cstdint>

namespace diorama {

/// What a key does while flying or walking.
enum class Movement : std::uint8_t { Forward, Left, Back, Right, Down, Up };

/// What is printed on the movement keys of the designer's keyboard, for hints.
struct MovementLabels {
    /// Forward, left, back and right.
    QString horizontal = "W A S D";
    /// Down and up.
    QString vertical = "Q E";
};

} // namespace diorama
