#pragma once

#include "engine/mesh/mesh_data.h"

#include <string_view>

namespace diorama {

enum class TextAlign : std::uint8_t { Left, Centre, Right };

/// Makes UTF-8 text into indexed triangles that face +Z, with the first baseline on y = 0. `size` is the height of the
/// em square. Being true outlines, the letters stay sharp in a picture of any size, and can be picked and lit like
/// anything else.
MeshArrays makeText(std::string_view text, double size, TextAlign align);

/// How many vertices makeText() makes.
std::int64_t textVertexCount(std::string_view text);

} // namespace diorama
