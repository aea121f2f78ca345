#pragma once

#include "engine/math/vector.h"

#include <QString>

#include <optional>

namespace diorama {

// A pane's input, free of Qt's events, so that tests can make it up.

struct Pointer {
    /// In device pixels, from the pane's top left corner.
    Vec2 position{0};
    Qt::KeyboardModifiers modifiers;

    [[nodiscard]] bool shift() const { return modifiers.testFlag(Qt::ShiftModifier); }
    [[nodiscard]] bool control() const { return modifiers.testFlag(Qt::ControlModifier); }
    [[nodiscard]] bool alt() const { return modifiers.testFlag(Qt::AltModifier); }
};

struct Click : Pointer {
    /// Whether the click before it was in the same place, however long ago.
    bool isRepeat = false;
};

/// What a key does while flying or walking.
enum class Movement : std::uint8_t { Forward, Left, Back, Right, Down, Up };

/// What is printed on the movement keys of the designer's keyboard, for hints.
struct MovementLabels {
    /// Forward, left, back and right.
    QString horizontal = "W A S D";
    /// Down and up.
    QString vertical = "Q E";
};

struct Key {
    /// A Qt::Key.
    int code = 0;
    /// What it types, if anything.
    QString text;
    Qt::KeyboardModifiers modifiers;
    bool pressed = true;
    /// What it does while flying or walking, if anything.
    std::optional<Movement> movement;
};

} // namespace diorama
