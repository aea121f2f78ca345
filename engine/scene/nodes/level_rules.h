#pragma once

#include "engine/reflect/property.h"

#include <optional>

namespace diorama {

/// The size of the player, and what the player can climb. Lengths are in metres.
struct PlayerMetrics : Described {
    double height = 1.8;
    double radius = 0.3;
    double step = 0.35;
    /// The max slope that the player can walk up, in degrees.
    double slope = 45;
    double jump = 1;

    static const Type& staticType();
};

inline constexpr std::size_t maxStoreys = 200;

/// One floor of a level, with all that stands on it.
struct Storey : Described {
    /// If it is empty, the storey goes by its number.
    std::string name;
    /// The height of its main floor, in metres.
    double floor = 0;

    static const Type& staticType();
};

enum class CollisionNames : std::uint8_t { Godot, Unreal };

/// What the game asks of a level.
struct GameRules : Described {
    CollisionNames collisionNames = CollisionNames::Godot;
    std::optional<double> triangleBudget;
    /// The budget is in megabytes.
    std::optional<double> textureBudget;

    static const Type& staticType();
};

} // namespace diorama
