#pragma once

#include "engine/inside/inner_faces.h"

namespace diorama {

/// What an object is to the rooms of its level, which decides how much of it is left out to show them.
struct ObjectRole {
    enum class Kind : std::uint8_t {
        /// It hides no room.
        Apart,
        /// It is in a room, or between two.
        Within,
        /// It is a piece of an outer wall, and is left out when it is seen from its outer side.
        OuterWall,
        /// It lies over or around the rooms, and nothing of it is seen from them.
        Lid,
        /// Some of its faces are seen from the rooms, and the others are left out.
        Hull,
    };

    Kind kind = Kind::Apart;
    /// The directions in which an outer wall faces away from its room.
    std::vector<Vec3> outwards;
    /// What is left of a hull.
    std::vector<Fragment> innerFaces;
};

ObjectRole roleOf(const SurveyedObject& object, const AirProbe& probe, Freshness freshness);

} // namespace diorama
