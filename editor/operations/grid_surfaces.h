#pragma once

#include "editor/document/document.h"

namespace diorama {

// The grid surfaces have a line every quarter of a metre and a strong one every metre. They come in five colours. Their
// ids are fixed, so two designers who both add them add the same.

/// Appends the edits that add the grid surfaces that the level lacks.
void addGridSurfaces(const Scene& scene, Command& command);

bool isGridSurface(Id surface);

/// Gives a new room or solid the current surface all over, or else the grey grid. It appends the edits that add that
/// surface, if the level lacks it.
void coverWithCurrentSurface(const Document& document, Spatial& object, Command& command);

} // namespace diorama
