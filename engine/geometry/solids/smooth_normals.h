#pragma once

#include "engine/geometry/solids/convex.h"

#include <unordered_map>

namespace diorama {

/// The normals that shade a solid's curved sides as one: at each corner of a facet, the mean of the facets there that
/// differ from it by less than an angle.
class SmoothNormals {
public:
    /// The pieces must outlive it. With an angle of 0 degrees, every facet is flat.
    SmoothNormals(std::span<const Polyhedron> pieces, double maxDegrees);

    /// The unit normal at a point of one of the facets.
    [[nodiscard]] Vec3 at(const Facet& facet, const Vec3& point) const;

private:
    /// The normals at the corners of each facet that is not flat.
    std::unordered_map<const Facet*, std::vector<Vec3>> m_normals;
};

} // namespace diorama
