#pragma once

#include "engine/reflect/property.h"

#include <optional>

namespace diorama {

enum class ControllerKind : std::uint8_t {
    Keys,              ///< Sets `property` from `times` and `values`.
    Clock,             ///< Sets `property` to the controller's own time.
    Follow,            ///< Moves its owner along the path `target`, from `start` to `end`.
    InverseKinematics, ///< Turns its owner's ancestors until the owner touches `target`.
};

enum class Repeat : std::uint8_t { Clamp, Wrap, PingPong };
enum class Interpolation : std::uint8_t { Linear, Step, Cubic };
enum class Hinge : std::uint8_t { Free, X, Y, Z };

/// Changes the object that carries it as time passes. Times are in seconds.
struct Controller : Described {
    ControllerKind kind = ControllerKind::Keys;
    bool enabled = true;
    /// The clip that it belongs to. If this is empty, it runs whichever clip is chosen.
    std::string clip;
    /// Whether it runs only when its clip is chosen by name.
    bool standby = false;

    double start = 0;
    /// The end of its range of time. If unset, the range ends at the last key.
    std::optional<double> end;
    double speed = 1;
    double phase = 0;
    Repeat repeat = Repeat::Clamp;

    /// The path of the property that it sets.
    std::string property;
    Interpolation interpolation = Interpolation::Linear;
    std::vector<double> times;
    /// The values of the keys, one after another. Each key has equally many numbers.
    std::vector<double> values;
    /// The tangents of cubic keys: each key's slopes in, then its slopes out. If this is empty, they follow from the
    /// neighbouring keys.
    std::vector<double> slopes;

    Id target;
    /// Whether it turns its owner to face along the path.
    bool turns = true;
    /// How many ancestors inverse kinematics may turn.
    int joints = 2;
    Hinge hinge = Hinge::Free;
    /// A joint's limits, in degrees from its own rotation. A free joint may turn by `maxAngle` in any direction.
    double minAngle = -180;
    double maxAngle = 180;

    static const Type& staticType();
};

/// The morph weights and the skin that deform a geometry's mesh.
struct Deform : Described {
    /// There is one weight for each morph target.
    std::vector<double> weights;
    /// The nodes that the mesh's joint indices stand for.
    std::vector<Id> joints;
    /// The inverse bind matrices, which map the mesh to each joint at rest. Each is twelve numbers: three axes, and
    /// then the origin.
    std::vector<double> bind;

    static const Type& staticType();
};

} // namespace diorama
