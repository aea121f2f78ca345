#pragma once

#include "engine/reflect/property.h"

#include <optional>

namespace diorama {

enum class ControllerKind : std::uint8_t {
    Keys,   ///< Sets `property` from `times` and `values`.
    Clock,  ///< Sets `property` to the controller's own time.
    Follow, ///< Moves its owner along the path `target`, from `start` to `end`.
    InverseKinematics, ///< Turns its owner's ancestors until the owner touches `target`.
};

enum class Repeat : std::uint8_t { Clamp, Wrap, PingPong };
enum class Interpolation : std::uint8_t { Linear, Step, Cubic };
enum class Hinge : std::uint8_t { Free, X, Y, Z };

/// Changes the object that carries it as time passes. Times are in seconds.
struct Controller : Described {
    ControllerKind kind = ControllerKind::Keys;
    bool enabled = true;
    /// Empty for one that runs whichever clip is chosen.
    std::string clip;
    /// It runs only when its clip is chosen by name.
    bool standby = false;

    double start = 0;
    /// Without it, the last key.
    std::optional<double> end;
    double speed = 1;
    double phase = 0;
    Repeat repeat = Repeat::Clamp;

    /// A property path.
    std::string property;
    Interpolation interpolation = Interpolation::Linear;
    std::vector<double> times;
    /// Equally many numbers for each key.
    std::vector<double> values;
    /// For cubic keys: each key's slopes in, then its slopes out. Without them, they follow from the neighbours.
    std::vector<double> slopes;

    Id target;
    bool turns = true;
    int joints = 2;
    Hinge hinge = Hinge::Free;
    /// In degrees from a joint's own rotation. A free joint may turn by `most` in any direction.
    double least = -180;
    double most = 180;

    static const Type& staticType();
};

/// What bends a geometry's mesh.
struct Deform : Described {
    /// One for each morph target.
    std::vector<double> weights;
    /// The nodes that the mesh's joint indices stand for.
    std::vector<Id> joints;
    /// For each joint, the axes and the origin of the map from the mesh to that joint at rest, in twelve numbers.
    std::vector<double> bind;

    static const Type& staticType();
};

} // namespace diorama
