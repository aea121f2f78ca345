#include "engine/geometry/emitter.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// Returns a number from -1 to 1. The generator is SplitMix64, which gives the same numbers on every machine.
double nextRandom(std::uint64_t& state) {
    state += 0x9E3779B97F4A7C15U;

    std::uint64_t bits = state;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    bits ^= bits >> 31U;

    // The top 53 bits fit a double exactly, and are scaled to run from 0 to 2.
    return static_cast<double>(bits >> 11U) * 0x1p-52 - 1;
}

Vec3 nextRandomVector(std::uint64_t& state) {
    return Vec3{nextRandom(state), nextRandom(state), nextRandom(state)};
}

/// Gives each life of each particle random numbers of its own.
std::uint64_t randomStateOf(int seed, int particle, double generation) {
    return (static_cast<std::uint64_t>(seed) << 44U) + (static_cast<std::uint64_t>(particle) << 24U) +
           static_cast<std::uint64_t>(static_cast<std::int64_t>(generation));
}

Primitive primitiveOf(EmitterStyle style) {
    switch (style) {
    case EmitterStyle::Points:
        return Primitive::Points;
    case EmitterStyle::Streaks:
        return Primitive::Lines;
    case EmitterStyle::Particles:
        break;
    }
    return Primitive::Particles;
}

/// Completes the traits of a property that the vertices depend on, and keeps its values within a million.
Traits shaping(Traits traits) {
    traits.invalidates = Invalidation::Bound;
    traits.min = std::max(traits.min, -1e6);
    traits.max = std::min(traits.max, 1e6);
    return traits;
}

} // namespace

const Type& Emitter::staticType() {
    static const Type type =
        TypeBuilder<Emitter>("emitter", "Emitter", &Geometry::baseType())
            .add("style", &Emitter::style,
                 shaping({.label = "Draw as",
                          .tooltip = "Squares that face the camera, points, or lines along their way",
                          .choices = {{"particles", "Particles"}, {"points", "Points"}, {"streaks", "Streaks"}}}))
            .add("count", &Emitter::count,
                 shaping({.label = "Count", .tooltip = "How many are alive at once", .min = 0, .step = 0.5}))
            .add("life", &Emitter::life,
                 shaping({.label = "Life", .tooltip = "How long each one lasts", .unit = "s", .min = 0.01, .max = 1e4}))
            .add("area", &Emitter::area,
                 shaping({.label = "Area", .tooltip = "The box that they start in, in metres", .min = 0}))
            .add("velocity", &Emitter::velocity,
                 shaping({.label = "Velocity", .tooltip = "How they set off, in metres a second"}))
            .add("scatter", &Emitter::scatter,
                 shaping({.label = "Scatter", .tooltip = "How much their velocities differ", .min = 0}))
            .add("pull", &Emitter::pull,
                 shaping({.label = "Pull", .tooltip = "Gravity or wind, in metres a second each second"}))
            .add("sizes", &Emitter::sizes,
                 shaping({.label = "Size",
                          .tooltip = "At birth and at death, in metres",
                          .min = 0,
                          .components = {"A", "B"}}))
            .add("firstColor", &Emitter::firstColor, shaping(colorTraits("First colour", "At birth")))
            .add("lastColor", &Emitter::lastColor, shaping(colorTraits("Last colour", "At death")))
            .add("seed", &Emitter::seed,
                 shaping({.label = "Seed", .tooltip = "Each number gives another pattern", .min = 0, .step = 0.1}))
            .add("time", &Emitter::time, {.invalidates = Invalidation::Bound})
            .build();
    return type;
}

std::int64_t Emitter::vertexCount() const {
    return std::int64_t{count} * (style == EmitterStyle::Streaks ? 2 : 1);
}

MeshArrays Emitter::generate() const {
    MeshArrays arrays;
    for (int i = 0; i < count; ++i) {
        // The particles' births are spread evenly over one life, and each is born again as it dies.
        const double lives = time / life + static_cast<double>(i) / count;
        const double generation = std::floor(lives);
        const double share = lives - generation;

        std::uint64_t state = randomStateOf(seed, i, generation);
        const Vec3 origin = nextRandomVector(state) * area / 2.0;
        const Vec3 launch = velocity + nextRandomVector(state) * scatter;
        const double age = share * life;
        const Vec3 position = origin + (launch + pull * age / 2.0) * age;

        // A particle fades in over the first tenth of its life, so that a birth is no flash.
        const double fade = std::min(10 * share, 1.0);
        const Vec4 color = mix(firstColor, lastColor, share) * Vec4(1, 1, 1, fade);
        const double size = glm::mix(sizes.x, sizes.y, share);

        arrays.positions.emplace_back(position);
        arrays.colors.emplace_back(color);
        if (style == EmitterStyle::Streaks) {
            // A streak trails behind the particle, and is clear at its tail.
            const Vec3 heading = normalizeOr(launch + pull * age, Vec3(0));
            arrays.positions.emplace_back(position - heading * size);
            arrays.colors.emplace_back(Vec3(color), 0);
        } else if (style == EmitterStyle::Particles) {
            arrays.sizes.push_back(static_cast<float>(size));
        }
    }

    arrays.parts = {{primitiveOf(style), 0, arrays.elementCount()}};
    return arrays;
}

} // namespace diorama
