#pragma once

namespace diorama {

/// Puts a stand-in that cannot be written in the place of each standard stream that is closed. Otherwise the next file
/// to be opened would take that place, and receive what is printed. Call it before any file is opened.
void reserveStandardStreams();

bool isStandardErrorATerminal();

} // namespace diorama
