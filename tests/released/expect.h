#pragma once

#include <array>
#include <cmath>
#include <stdexcept>

namespace released {

/// Throws std::logic_error, which no call of the API does.
inline void expect(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

inline bool isNear(const std::array<double, 3>& a, const std::array<double, 3>& b) {
    // Meshes hold floats.
    constexpr double tolerance = 1e-5;
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) < tolerance;
}

template <class Call>
bool isRefused(const Call& call) {
    try {
        call();
    } catch (const std::runtime_error&) {
        return true;
    }
    return false;
}

} // namespace released
