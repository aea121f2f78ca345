#pragma once

#include "editor/ui/workbench.h"
#include "engine/pictures/picture_export.h"

namespace diorama {

// Each draws on another thread, behind a progress dialog that lets editing go on. Closing the window cancels it.

void startExport(Workbench& workbench, Frame frame, const ExportOptions& options, const Path& file);
void startCopy(Workbench& workbench, Frame frame, const TilingOptions& tiling);

} // namespace diorama
