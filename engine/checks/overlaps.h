#pragma once

#include "engine/core/progress.h"
#include "engine/query/placed_mesh.h"

namespace diorama {

/// Two objects that draw the same pixels at the same depth, and so flicker (z-fighting).
struct Overlap {
    /// This is the smaller of the two or, if they are equal, the later.
    Id object;
    Id other;
    /// Whether they are the same shape in the same place.
    bool duplicate = false;
    /// The normal of the faces that lie in one plane. It is zero for duplicates.
    Vec3 normal{0};
};

/// Finds duplicates, and faces that point the same way, lie within a millimetre of one plane and share more than
/// 25 cm². Of each mesh it tries the 64 largest triangles, which are the ones whose flicker shows.
std::vector<Overlap> findOverlaps(std::span<const PlacedMesh> meshes, const Progress& progress);

} // namespace diorama
