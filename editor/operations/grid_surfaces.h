#pragma once

#include "editor/document/operation.h"

namespace diorama {

// The grid surfaces have a line every quarter of a metre and a strong one every metre. They come in five colours. Their
// ids are fixed, so two designers who both add them add the same.

/// Appends the edits that add the grid surfaces that the level lacks.
void addGridSurfaces(const Scene& scene, Command& command);

/// Returns `chosen` if the level has it. Otherwise it returns the grey grid, and adds the grids if need be.
Id surfaceToDrawWith(const Scene& scene, Id chosen, Command& command);

} // namespace diorama
