#pragma once

#include "editor/document/operation.h"

namespace diorama {

// Surfaces with a line every quarter of a metre and a strong one every metre, in five colours. Their ids are fixed, so
// two designers who both add them add the same.

/// Appends the edits that add those that the scene lacks.
void addGridSurfaces(const Scene& scene, Command& command);

/// `chosen` if the scene has it. Otherwise the grey grid, which this adds with the others if need be.
Id surfaceToDrawWith(const Scene& scene, Id chosen, Command& command);

} // namespace diorama
