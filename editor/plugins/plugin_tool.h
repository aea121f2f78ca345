#pragma once

#include "editor/tools/tool.h"

#include <diorama/plugin.h>

namespace diorama {

/// A plugin's tool, as a Toolbox takes it. `name` is as a menu should show it.
std::unique_ptr<Tool> makePluginTool(const plugin::PaneTool& described, const QString& name);

} // namespace diorama
