#pragma once

#include "engine/geometry/solids/polygon.h"
#include "engine/scene/scene.h"

namespace diorama {

/// What is solid of a mesh in a plane of the world, as convex polygons that face the plane's outside. The walls of a
/// kit are open at their ends, so small gaps in the outline are closed.
std::vector<Polygon3> crossSectionOf(const MeshArrays& mesh, const Affine& world, const Plane& plane);

/// The same for any geometry of a scene. Rooms that join share their faces out, so theirs comes from the skin.
std::vector<Polygon3> crossSectionOf(const Scene& scene, const Geometry& geometry, const Plane& plane);

} // namespace diorama
