#pragma once

#include "engine/geometry/skin/box_grid.h"
#include "engine/geometry/skin/skin_body.h"

namespace diorama {

/// Says in words what isTooCrowded() has found.
inline constexpr std::string_view crowdingCause = "too many rooms and cutters lie in one place";

/// Whether joining a body to those that its box overlaps would cost too much.
///
/// The work grows with the cube of the number of bodies in a pile, and the mesh with its square. Each pair of bodies is
/// charged to the smaller one, and each body may have only so many pairs. So a level's pairs grow no faster than its
/// bodies, and a hall may still have a thousand windows. The answer depends on nothing beyond the body's own box.
bool isTooCrowded(const SkinBody& body, const BoxGrid<SkinBody*>& grid);

} // namespace diorama
