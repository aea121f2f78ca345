#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/state/open_level.h"

namespace diorama {

/// The level's layers, each with its colour, name and switches.
QWidget* makeLayersPanel(OpenLevel& level);

/// What `diorama check` would list, kept up to date while it shows.
QWidget* makeProblemsPanel(Document& document, const ActionRegistry& registry, Messages& messages);

/// Also adds the action that plays to `menu`.
QWidget* makeTimeline(OpenLevel& level, ActionRegistry& registry, QMenu* menu);

} // namespace diorama
