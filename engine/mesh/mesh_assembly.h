#pragma once

#include "engine/mesh/mesh_data.h"

namespace diorama {

/// Merges the vertices that agree in every attribute, and drops unused ones. The mesh comes out indexed.
void weld(MeshArrays& mesh);

/// Gives a list of triangles a normal for each face.
void addFlatNormals(MeshArrays& mesh);

/// Gives a list of triangles normals that are smooth wherever faces meet at less than `creaseDegrees`.
void addCreasedNormals(MeshArrays& mesh, double creaseDegrees);

/// Appends the vertices and parts of `piece`. An attribute that only one side has is filled in on the other: white
/// for colours, zero for the rest.
void appendPiece(MeshArrays& mesh, MeshArrays piece);

} // namespace diorama
