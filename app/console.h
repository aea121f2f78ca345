#pragma once

#include "engine/core/error.h"

namespace diorama {

// None of these throws or ends the program when its stream cannot be written.

/// Makes a closed pipe or stream, or a file past the user's size limit, an ordinary failure to write. Call it before
/// any file is opened.
void prepareConsole();

/// Writes to standard output. flushOutput() tells whether it arrived.
void printOutput(std::string_view text);
/// Tells whether any output has been lost so far. It does not flush.
bool hasOutputFailed();
/// Fails if anything that was printed, by a plugin too, did not reach standard output.
Result<> flushOutput();

/// Writes one line to standard error, after the program's name.
void printMessage(std::string_view message);
void printWarnings(const Warnings& warnings);

} // namespace diorama
