#pragma once

#include "editor/document/operation.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

/// Makes the textures of a new room or solid lie in its faces and move with it. Its local transform has to be its place
/// in the world, and its textures then line up with those of its neighbours. Other objects are left alone.
void lockNewTextures(Spatial& object);

/// Locking keeps textures where they are now. Unlocking aligns them with the world again.
Operation setTextureLock(std::span<const Solid* const> solids, bool locked);

/// The value of the property `textureLock` that stands for a map.
Value textureLockValueOf(const Affine& toTexture);

} // namespace diorama
