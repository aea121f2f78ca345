#include "app/progress_line.h"

#include "engine/platform/standard_streams.h"

#include <fmt/format.h>

#include <condition_variable>

namespace diorama {

ProgressLine::ProgressLine(std::string text, const Progress& progress) {
    if (!isStandardErrorATerminal()) {
        return;
    }
    m_thread = std::jthread([text = std::move(text), &progress](const std::stop_token& stop) {
        constexpr const char* erase = "\r\x1B[K";
        const auto start = std::chrono::steady_clock::now();
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any pause;
        do {
            const std::string left = timeLeft(progress.fraction, std::chrono::steady_clock::now() - start);
            const std::string line = fmt::format("{}{}: {:.0f}%{}", erase, text, 100 * progress.fraction,
                                                 left.empty() ? "" : ", " + left + " left");
            std::fputs(line.c_str(), stderr);
        } while (!pause.wait_for(lock, stop, std::chrono::milliseconds(200), [&] { return stop.stop_requested(); }));
        std::fputs(erase, stderr);
    });
}

} // namespace diorama
