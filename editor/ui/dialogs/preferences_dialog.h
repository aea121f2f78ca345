#pragma once

#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/state/preferences.h"

namespace diorama {

/// Shows the preferences in a dialog, in which every change takes effect at once.
void editPreferences(QWidget* parent, Preferences& preferences);

/// Adds the field for the command that starts the game. The caller saves the preferences.
void addGameCommandRow(FormDialog& dialog, Preferences& preferences);

} // namespace diorama
