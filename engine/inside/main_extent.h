#pragma once

#include "engine/math/box.h"

#include <vector>

namespace diorama {

/// The box around some boxes, without the few small ones that lie well apart from the rest.
Box mainExtentOf(std::vector<Box> boxes);

} // namespace diorama
