#pragma once

#include "engine/checks/problems.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

/// Finds what keeps a solid from having the shape that was meant, or a cutter from cutting.
std::optional<Problem> problemOfSolid(const Scene& scene, const Solid& solid);

} // namespace diorama
