#pragma once

#include "engine/core/progress.h"

#include <thread>

namespace diorama {

/// Shows a job's progress on standard error for as long as it lives, if that is a terminal.
class ProgressLine {
public:
    ProgressLine(std::string text, const Progress& progress);

private:
    std::jthread m_thread;
};

} // namespace diorama
