#pragma once

#include "editor/ui/workbench.h"
#include "engine/render/tiling.h"

namespace diorama {

/// Draws a frame to a file on another thread, behind a progress dialog that lets editing go on. Closing the window
/// cancels it.
void startExport(Workbench& workbench, Frame frame, const TilingOptions& tiling, const Path& file);

} // namespace diorama
