#include "engine/core/progress.h"

#include <fmt/format.h>

#include <cmath>

namespace diorama {

std::string timeLeft(double fraction, std::chrono::duration<double> elapsed) {
    if (fraction <= 0 || elapsed.count() < 1) {
        return {};
    }

    const double seconds = std::ceil(elapsed.count() * (1 - fraction) / fraction);
    if (seconds < 100) {
        return fmt::format("{:.0f} s", seconds);
    }
    return fmt::format("{:.0f} min", seconds / 60);
}

} // namespace diorama
