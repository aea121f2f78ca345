#pragma once

#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/state/preferences.h"

namespace diorama {

/// Every change takes effect at once.
void editPreferences(QWidget* parent, Preferences& preferences);

void addGameCommandRow(FormDialog& dialog, Preferences& preferences);

} // namespace diorama
