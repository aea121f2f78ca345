#pragma once

#include <atomic>
#include <chrono>
#include <string>

namespace diorama {

/// The state of a long job, which it shares with whoever watches it. Any thread or signal handler may use it.
struct Progress {
    std::atomic<double> fraction{0};
    std::atomic<bool> cancelled{false};
};

/// Estimates the time that a job still needs, such as "12 s" or "3 min". It is empty while it is too early to tell.
std::string timeLeft(double fraction, std::chrono::duration<double> elapsed);

} // namespace diorama
