#pragma once

#include "engine/visibility/culler.h"

namespace diorama {

enum class Containment : std::uint8_t { Touching, Enclosed };

/// Returns the geometries whose actual triangles, lines or points touch, or lie wholly in, the volume inside the
/// planes, in the order of the tree. What the filter's section cuts away does not count either way.
std::vector<const Geometry*> geometriesIn(const Scene& scene, const PlaneSet& planes, Containment containment,
                                          const ViewFilter& filter = {});

using Segment = std::array<Vec3, 2>;

/// Calls `visit` with the edges that each plane of the filter's section leaves in each geometry inside `planes`. Seen
/// from the side that is kept, they run clockwise around a solid.
void forEachCut(const Scene& scene, const PlaneSet& planes, const ViewFilter& filter,
                const std::function<void(const Geometry&, const Plane&, std::span<const Segment>)>& visit);

/// Returns the box around the world-space vertices of all the geometries at and below `top`, visible or not. It is
/// tighter than the world bound, at the cost of visiting the vertices of each object that is turned off the axes.
Box vertexBox(const Spatial& top);

} // namespace diorama
