#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/open_level.h"

#include <QVBoxLayout>

namespace diorama {

/// Adds the controls for the surfaces and alignments of all selected faces, with the UV pane.
void addFaceControls(QVBoxLayout& column, OpenLevel& level, const ActionRegistry& actions);

} // namespace diorama
