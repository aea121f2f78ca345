#pragma once

#include "engine/core/progress.h"
#include "engine/query/placed_mesh.h"

namespace diorama {

/// Two objects that draw the same pixels at the same depth.
struct Overlap {
    /// The smaller one, or of equals, the later.
    Id object;
    Id other;
    /// They are the same shape in the same place.
    bool duplicate = false;
    /// Of the faces that lie in one plane.
    Vec3 normal{0};
};

/// Finds duplicates, and faces that look the same way, lie within a millimetre of one plane and share more than
/// 25 cm². Of each mesh it tries the 64 largest triangles, which are the ones whose flicker shows.
std::vector<Overlap> findOverlaps(std::span<const PlacedMesh> meshes, const Progress& progress);

} // namespace diorama
