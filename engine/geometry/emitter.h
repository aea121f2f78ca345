#pragma once

#include "engine/geometry/shapes.h"

namespace diorama {

enum class EmitterStyle : std::uint8_t { Particles, Points, Streaks };

/// A steady stream of particles. Where each one is follows from the seed and `time` alone, so no frame depends on the
/// one before. A clock controller drives `time`.
struct Emitter final : ShapeOf<Emitter> {
    EmitterStyle style = EmitterStyle::Particles;
    int count = 100;
    double life = 2;
    /// The size of the box in which particles are born.
    Vec3 area{0.2, 0, 0.2};
    Vec3 velocity{0, 1, 0};
    /// How far each component of a particle's velocity may differ from `velocity`.
    double scatter = 0.2;
    /// A constant acceleration.
    Vec3 pull{0};
    /// A particle's size at birth and at death.
    Vec2 sizes{0.2, 0.2};
    Vec4 firstColor{1};
    Vec4 lastColor{1, 1, 1, 0};
    int seed = 1;
    double time = 0;

    static const Type& staticType();
    [[nodiscard]] std::int64_t vertexCount() const override;
    [[nodiscard]] MeshArrays generate() const override;
};

} // namespace diorama
