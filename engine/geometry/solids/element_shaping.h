#pragma once

#include "engine/geometry/solids/convex.h"

namespace diorama {

// These change a convex solid by its faces, edges and vertices. Those that may make it concave return convex pieces
// that fill the new shape. No piece is thinner than minThickness.

/// Moves some of its vertices by a map. Vertices that come together merge.
Result<std::vector<Polyhedron>> withVerticesMoved(const Polyhedron& solid, std::span<const Vec3> vertices,
                                                  const Affine& map);

/// Adds a vertex at `point`. `corners` are those of the face that is raised to it, or of the edge that is bent to it.
Result<std::vector<Polyhedron>> withVertexAdded(const Polyhedron& solid, std::span<const Vec3> corners,
                                                const Vec3& point);

/// The hull of the other vertices.
Result<Polyhedron> withoutVertices(const Polyhedron& solid, std::span<const Vec3> vertices);

/// Takes out the facets with these normals, and lets the others run on until they meet.
Result<Polyhedron> withoutFacets(const Polyhedron& solid, std::span<const Vec3> normals);

/// The `segments` + 1 points of the arc that rounds a corner. It leaves each side `width` from the corner. `a` and `b`
/// are unit vectors along the sides, away from the corner, and must not be in line.
std::vector<Vec3> arcAcrossCorner(const Vec3& corner, const Vec3& a, const Vec3& b, double width, int segments);

/// Rounds edges with `segments` faces each, and cuts vertices off with one. `width` is how much goes from each face
/// beside an edge, or from each edge at a vertex.
Result<Polyhedron> bevelled(const Polyhedron& solid, std::span<const std::array<Vec3, 2>> edges,
                            std::span<const Vec3> vertices, double width, int segments);

/// Divides a solid into a core, which is the first piece, and a frame around it that is `width` wide on one facet.
Result<std::vector<Polyhedron>> withFacetInset(const Polyhedron& solid, const Facet& facet, double width);

/// All the space that a solid passes through as it moves by `offset`.
Result<Polyhedron> swept(const Polyhedron& solid, const Vec3& offset);

} // namespace diorama
