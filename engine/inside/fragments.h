#pragma once

#include "engine/geometry/solids/polygon.h"
#include "engine/mesh/mesh_data.h"

namespace diorama {

/// A convex polygon in the plane of one of a mesh's triangles, whose attributes it takes.
struct Fragment {
    std::uint32_t part = 0;
    /// The vertices of the triangle.
    glm::uvec3 vertices{0};
    /// It is in the world, and runs counter-clockwise from the front even if the transform mirrors.
    Polygon3 polygon;
    /// The heights of the lowest and of the highest floor of the air in front of it.
    double minFloor = infinity;
    double maxFloor = -infinity;
};

/// One fragment for each whole triangle, part by part.
std::vector<Fragment> fragmentsOf(const MeshArrays& mesh, const Affine& world);

/// Makes a mesh of fragments that come part by part. It is in the original's space, and has its attributes and its
/// parts, of which some may be empty. It is null if there is no fragment.
MeshHandle meshOfFragments(std::span<const Fragment> fragments, const MeshArrays& original, const Affine& world);

/// Makes a mesh of convex polygons that are in the world, in an object's space. It is null if there are none.
MeshHandle meshOfPolygons(std::span<const Polygon3> polygons, const Affine& world);

Box boxOfPolygon(std::span<const Vec3> polygon);

/// The parts of a convex polygon below and above a value on one of the world's axes.
Polygon3 partBelow(std::span<const Vec3> polygon, int axis, double value);
Polygon3 partAbove(std::span<const Vec3> polygon, int axis, double value);

} // namespace diorama
