#pragma once

#include "editor/ui/workbench.h"

namespace diorama {

// Each shows its copies in the panes while its numbers change, and ends as one undo step or none.

void makeLinearArray(Workbench& workbench);
void makeRadialArray(Workbench& workbench);

} // namespace diorama
