#pragma once

#include "engine/math/rotation.h"
#include "engine/math/transform.h"

#include <random>

namespace diorama {

/// Seeded random values, the same on every machine.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : m_engine(seed) {}

    /// From 0 up to but not including `count`.
    int below(std::size_t count) { return static_cast<int>(m_engine() % count); }
    bool oneIn(int count) { return below(count) == 0; }
    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(m_engine() >> 11U) * 0x1p-53;
    }
    Vec3 vector(double reach) { return {between(-reach, reach), between(-reach, reach), between(-reach, reach)}; }
    Vec3 direction() { return normalizeOr(vector(1), {0, 1, 0}); }

    /// With an uneven scale that may mirror.
    Transform transform() { return {vector(5), fromEulerDegrees(vector(180)), {scale(), scale(), scale()}}; }

    template <class Range>
    auto pick(const Range& choices) {
        return choices[below(choices.size())];
    }

private:
    double scale() {
        const double size = between(0.3, 2);
        return oneIn(4) ? -size : size;
    }

    std::mt19937_64 m_engine;
};

} // namespace diorama
