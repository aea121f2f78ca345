#pragma once

#include "editor/ui/workbench.h"

namespace diorama {

/// Every change takes effect at once.
void editPreferences(Workbench& workbench);

} // namespace diorama
