#pragma once

#include <atomic>
#include <chrono>
#include <string>

namespace diorama {

/// Shared between a long job and whoever watches it, from any thread or a signal handler.
struct Progress {
    std::atomic<double> fraction{0};
    std::atomic<bool> cancelled{false};
};

/// Such as "12 s" or "3 min". Empty while it is too early to tell.
std::string timeLeft(double fraction, std::chrono::duration<double> elapsed);

} // namespace diorama
