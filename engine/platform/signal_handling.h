#pragma once

#include "engine/core/progress.h"

namespace diorama {

/// From now on, Ctrl+C, a request to end or the closing of the terminal cancels `progress` and does not end the
/// program. `progress` must live as long as the program.
void cancelOnInterrupt(Progress& progress);

/// From now on, a write to a closed pipe or past the user's limit on file size fails, like one to a full disk, and does
/// not end the program.
void surviveFailedWrites();

} // namespace diorama
