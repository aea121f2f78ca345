#pragma once

#include "engine/scene/nodes/geometry.h"

namespace diorama {

/// What a surface is for. Map compilers go by its name, and so does Diorama.
enum class SurfaceUse : std::uint8_t {
    Ordinary,
    /// It seals a level, and shows the sky in the game.
    Sky,
    /// It is never seen in the game: clip, trigger, hint and the like.
    Tool,
};

SurfaceUse useOf(const Surface* surface);

/// Whether a geometry has parts, and none of them is ordinary.
bool isToolOrSky(const Geometry& geometry);

} // namespace diorama
