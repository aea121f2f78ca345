#pragma once

#include "engine/platform/files.h"

#include <vector>

namespace diorama {

/// Returns the folders below which fonts are installed, the user's before the system's. Some may not exist.
std::vector<Path> fontFolders();

} // namespace diorama
