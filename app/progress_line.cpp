#include "app/progress_line.h"

#include "engine/platform/standard_streams.h"

#include <fmt/format.h>

#include <condition_variable>
#include <functional>
#include <mutex>

namespace diorama {

namespace {

/// Rewrites one line of the terminal until it is stopped, and then erases it.
void showProgress(const std::stop_token& stop, const std::string& text, const Progress& progress) {
    constexpr const char* eraseLine = "\r\x1B[K";
    constexpr std::chrono::milliseconds refreshInterval(200);
    const auto start = std::chrono::steady_clock::now();

    // Nothing is shared. Waiting on a condition is only a sleep that a request to stop ends at once.
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any pause;
    const auto isStopped = [&] { return stop.stop_requested(); };

    do {
        std::string line = fmt::format("{}{}: {:.0f}%", eraseLine, text, 100 * progress.fraction);
        const std::string left = timeLeft(progress.fraction, std::chrono::steady_clock::now() - start);
        if (!left.empty()) {
            line += fmt::format(", {} left", left);
        }
        std::fputs(line.c_str(), stderr);
    } while (!pause.wait_for(lock, stop, refreshInterval, isStopped));

    std::fputs(eraseLine, stderr);
}

} // namespace

ProgressLine::ProgressLine(std::string text, const Progress& progress) {
    if (isStandardErrorATerminal()) {
        m_thread = std::jthread(showProgress, std::move(text), std::cref(progress));
    }
}

} // namespace diorama
