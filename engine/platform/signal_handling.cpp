#include "engine/platform/signal_handling.h"

#include <csignal>

namespace diorama {

void cancelOnInterrupt(Progress& progress) {
    // A signal handler takes no argument of ours, so it finds the progress here.
    static std::atomic<Progress*> interrupted;
    interrupted = &progress;

    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(number, [](int) { interrupted.load()->cancelled = true; });
    }
}

void surviveFailedWrites() {
    std::signal(SIGXFSZ, SIG_IGN);
    // Unlike SIG_IGN, a handler is not passed on to the programs that Diorama starts.
    std::signal(SIGPIPE, [](int) {});
}

} // namespace diorama
