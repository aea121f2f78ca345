#pragma once

#include <atomic>

namespace diorama {

/// Shared between a long job and whoever watches it, from any thread or a signal handler.
struct Progress {
    std::atomic<double> fraction{0};
    std::atomic<bool> cancelled{false};
};

} // namespace diorama
