#include "engine/platform/process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <thread>

namespace diorama {

namespace {

constexpr std::chrono::milliseconds pollInterval(2);

/// Asks a child to end, kills it if it has not after `timeToCleanUp`, and waits for it.
void endChild(pid_t child, std::chrono::seconds timeToCleanUp) {
    if (timeToCleanUp.count() > 0) {
        kill(child, SIGTERM);
    }

    const auto deadline = std::chrono::steady_clock::now() + timeToCleanUp;
    while (std::chrono::steady_clock::now() < deadline) {
        if (waitpid(child, nullptr, WNOHANG) != 0) {
            return;
        }
        std::this_thread::sleep_for(pollInterval);
    }

    kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
}

/// Starts a program with no input, and with both of its output streams going to `log`.
Result<pid_t> startChild(std::vector<std::string>& arguments, const Path& log) {
    // The list ends with a null pointer.
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(), [](std::string& argument) { return argument.data(); });

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);

    pid_t child = 0;
    const int error = posix_spawn(&child, pointers.front(), &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        return fail("could not be started from {}: {}", arguments.front(), std::generic_category().message(error));
    }
    return child;
}

} // namespace

Path installPrefix() {
    std::error_code error;

    // In another project's program, this code is in PREFIX/lib/diorama/libdiorama-engine.so.
    Dl_info binary{};
    const bool isKnown = dladdr(reinterpret_cast<void*>(&installPrefix), &binary) != 0;
    if (isKnown && Path(binary.dli_fname).filename().string().starts_with("libdiorama-engine")) {
        const Path library = std::filesystem::canonical(binary.dli_fname, error);
        return library.parent_path().parent_path().parent_path();
    }

    const Path program = std::filesystem::read_symlink("/proc/self/exe", error);
    return program.parent_path().parent_path();
}

void endWithParentProcess() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

void lowerThreadPriority() {
    // On Linux this lowers the calling thread alone.
    constexpr int niceness = 10;
    setpriority(PRIO_PROCESS, 0, niceness);
}

Result<int> runProcess(std::vector<std::string> arguments, const Path& log, std::chrono::seconds timeLimit,
                       const Progress* progress, const std::function<void()>& whileWaiting,
                       std::chrono::seconds timeToCleanUp) {
    const Result<pid_t> child = startChild(arguments, log);
    DIORAMA_TRY(child);

    const auto deadline = std::chrono::steady_clock::now() + timeLimit;
    int status = 0;
    while (waitpid(*child, &status, WNOHANG) == 0) {
        if (progress && progress->cancelled) {
            endChild(*child, timeToCleanUp);
            return fail("was cancelled");
        }
        if (std::chrono::steady_clock::now() > deadline) {
            endChild(*child, timeToCleanUp);
            return fail("did not finish within {} seconds", timeLimit.count());
        }

        if (whileWaiting) {
            whileWaiting();
        }
        std::this_thread::sleep_for(pollInterval);
    }

    if (WIFSIGNALED(status)) {
        return fail("crashed, so the file is probably damaged");
    }
    return WEXITSTATUS(status);
}

} // namespace diorama
