#include "engine/platform/standard_streams.h"

#include <fcntl.h>
#include <unistd.h>

#include <initializer_list>

namespace diorama {

void reserveStandardStreams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // A new descriptor takes the lowest free number, which is this stream's.
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", O_RDONLY);
        }
    }
}

bool isStandardErrorATerminal() {
    return isatty(STDERR_FILENO) != 0;
}

} // namespace diorama
