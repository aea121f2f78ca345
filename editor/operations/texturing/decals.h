#pragma once

#include "editor/document/document.h"

namespace diorama {

/// Lays a thin panel with the current surface on what was hit, upright and `width` metres wide.
Result<Operation> addDecal(const Document& document, const Hit& hit, double width);

} // namespace diorama
