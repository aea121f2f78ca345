#pragma once

#include "engine/scene/scene.h"

namespace diorama {

/// Expects everything that a scene has derived step by step to equal what a fresh copy of it works out at once.
void expectConsistent(const Scene& scene);

} // namespace diorama
