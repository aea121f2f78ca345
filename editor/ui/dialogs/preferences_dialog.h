#pragma once

#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/workbench.h"

namespace diorama {

/// Every change takes effect at once.
void editPreferences(Workbench& workbench);

void addGameCommandRow(FormDialog& dialog, Preferences& preferences);

} // namespace diorama
