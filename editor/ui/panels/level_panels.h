#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/open_level.h"

namespace diorama {

/// Makes the panel that lists the level's layers, each with its colour, name and switches.
QWidget* makeLayersPanel(OpenLevel& level);

/// Makes the panel that lists what `diorama check` would. It keeps itself up to date while it shows.
QWidget* makeProblemsPanel(Document& document, const ActionRegistry& registry, Messages& messages);

/// Makes the timeline, and adds its action Play Animation to `menu`.
QWidget* makeTimeline(OpenLevel& level, ActionRegistry& registry, QMenu* menu);

} // namespace diorama
