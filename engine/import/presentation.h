#pragma once

#include "engine/scene/scene.h"

namespace diorama {

/// Gives a freshly imported model the settings that show it well: a neutral background, per-pixel shading, and an
/// exposure at which its own lights leave it neither black nor overexposed.
void presentModel(Scene& scene);

} // namespace diorama
