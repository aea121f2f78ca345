#include "app/console.h"

#include "engine/core/single_line.h"
#include "engine/core/text.h"
#include "engine/platform/signal_handling.h"
#include "engine/platform/standard_streams.h"

#include <cerrno>
#include <cstdio>

namespace diorama {

namespace {

/// The errno of the last write to standard output that failed here. A plugin's own writes leave none.
int outputError = 0;

} // namespace

void prepareConsole() {
    surviveFailedWrites();
    reserveStandardStreams();
}

void printOutput(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size()) {
        outputError = errno;
    }
}

bool hasOutputFailed() {
    return std::ferror(stdout) != 0;
}

Result<> flushOutput() {
    if (std::fflush(stdout) != 0) {
        outputError = errno;
    }
    if (!hasOutputFailed()) {
        return {};
    }

    if (outputError == 0) {
        return fail("standard output cannot be written");
    }
    return fail("standard output cannot be written: {}", lowercase(std::generic_category().message(outputError)));
}

void printMessage(std::string_view message) {
    std::fputs(fmt::format("diorama: {}\n", singleLine(message)).c_str(), stderr);
}

void printWarnings(const Warnings& warnings) {
    for (const std::string& warning : warnings) {
        printMessage("warning: " + warning);
    }
}

} // namespace diorama
