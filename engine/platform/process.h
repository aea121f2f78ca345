#pragma once

#include "engine/core/progress.h"
#include "engine/platform/files.h"

#include <chrono>
#include <functional>

namespace diorama {

/// The folder above the running program's own: the prefix of an install, or the build tree, which is laid out alike.
Path installPrefix();

/// The extension of a plugin's file, with its dot.
inline constexpr const char* sharedLibraryExtension = ".so";

/// Has the system kill this process when the one that started it ends.
void endWithParentProcess();

/// Lets the other threads run before the calling one.
void lowerThreadPriority();

/// Runs a program, without a shell, and waits for it. What it prints goes to the file `log`. Gives its exit status, or
/// an error if it could not start, crashed, ran out of time or was cancelled. A cancelled program is asked to end, and
/// has `timeToCleanUp` before it is killed.
Result<int> runProcess(std::vector<std::string> arguments, const Path& log, std::chrono::seconds timeLimit,
                       const Progress* progress, const std::function<void()>& whileWaiting = {},
                       std::chrono::seconds timeToCleanUp = {});

} // namespace diorama
