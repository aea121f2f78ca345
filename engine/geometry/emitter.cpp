#include "engine/geometry/emitter.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// From -1 to 1, and the same on every machine. It is SplitMix64.
double nextRandom(std::uint64_t& state) {
    std::uint64_t bits = state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return static_cast<double>((bits ^ (bits >> 31U)) >> 11U) * 0x1p-52 - 1;
}

} // namespace

const Type& Emitter::staticType() {
    const auto shaping = [](Traits traits) {
        traits.invalidates = Invalidation::Bound;
        traits.min = std::max(traits.min, -1e6);
        traits.max = std::min(traits.max, 1e6);
        return traits;
    };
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
        // Each of the slots is born again once in every life, and takes new random numbers then.
        const double lives = time / life + static_cast<double>(i) / count;
        const double share = lives - std::floor(lives);
        std::uint64_t state = (static_cast<std::uint64_t>(seed) << 44U) + (static_cast<std::uint64_t>(i) << 24U) +
                              static_cast<std::uint64_t>(static_cast<std::int64_t>(std::floor(lives)));
        const auto random = [&] { return Vec3{nextRandom(state), nextRandom(state), nextRandom(state)}; };
        const Vec3 origin = random() * area / 2.0;
        const Vec3 launch = velocity + random() * scatter;
        const double age = share * life;
        const Vec3 position = origin + (launch + pull * age / 2.0) * age;
        // It fades in, so that a birth is no flash.
        const Vec4 color = mix(firstColor, lastColor, share) * Vec4(1, 1, 1, std::min(10 * share, 1.0));
        const double size = glm::mix(sizes.x, sizes.y, share);
        arrays.positions.emplace_back(position);
        arrays.colors.emplace_back(color);
        if (style == EmitterStyle::Streaks) {
            arrays.positions.emplace_back(position - normalizeOr(launch + pull * age, Vec3(0)) * size);
            arrays.colors.emplace_back(Vec3(color), 0);
        } else if (style == EmitterStyle::Particles) {
            arrays.sizes.push_back(static_cast<float>(size));
        }
    }
    arrays.parts = {
        {std::array{Primitive::Particles, Primitive::Points, Primitive::Lines}[static_cast<std::size_t>(style)], 0,
         arrays.elementCount()}};
    return arrays;
}

} // namespace diorama
