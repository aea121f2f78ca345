#pragma once

#include "editor/tools/tool.h"

#include <diorama/plugin.h>

namespace diorama {

/// A plugin's tool, as a pane's controller takes it.
std::shared_ptr<const PluginTool> toolFor(const plugin::PaneTool& tool);

} // namespace diorama
