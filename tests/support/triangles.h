#pragma once

#include "engine/mesh/mesh_data.h"
#include "engine/query/collision.h"

#include <span>
#include <vector>

namespace diorama {

// Plain and slow geometry, against which the tests check the engine's.

/// A mesh's triangles after a map, counter-clockwise from their front even if it mirrors. A mesh without parts is one
/// list of triangles.
std::vector<Triangle> trianglesOfMesh(const MeshArrays& mesh, const Affine& map = {});

/// Points out of the front, and is as long as the triangle is large.
Vec3 areaVectorOf(const Triangle& triangle);
double totalAreaOf(std::span<const Triangle> triangles);
/// Negative if the triangles face inwards.
double enclosedVolumeOf(std::span<const Triangle> triangles);
/// Whether as many triangles run along each edge one way as the other way, between exactly the same ends.
bool isWatertight(std::span<const Triangle> triangles);
/// Decides by separating axes (Akenine-Möller, 2001), and so shares nothing with the clipper.
bool touchesBox(const Triangle& triangle, const Box& box);

} // namespace diorama
