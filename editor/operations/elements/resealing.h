#pragma once

#include "editor/operations/elements/element_edit.h"

namespace diorama {

/// Reshapes the neighbours of solids that move by a world offset, so that no gap opens and nothing comes to overlap.
/// What lies in their way is cut back, and what they leave behind stretches after them as far as there is room. It
/// leaves alone what is in `pushed`, which holds the moving solids too.
Result<> resealAround(ElementEdit& edit, const Scene& scene, std::span<const Solid* const> moving, const IdSet& pushed,
                      const Vec3& offset);

} // namespace diorama
