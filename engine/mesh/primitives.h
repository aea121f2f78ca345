#pragma once

#include "engine/mesh/mesh_data.h"

namespace diorama {

// These shapes are centred on the origin, with Y as their axis. Each has two sets of texture coordinates: set 0 fits
// the image to each face, and set 1 counts metres, so that an image keeps its size on faces of any size.

MeshArrays makeBox(const Vec3& size);
/// The plane faces +Y.
MeshArrays makePlane(const Vec2& size, int segments);
/// The panel faces +Z.
MeshArrays makePanel(const Vec2& size);
MeshArrays makeSphere(double radius, int segments, int rings);
/// With a top radius of 0 it is a cone.
MeshArrays makeCylinder(double bottomRadius, double topRadius, double height, int segments);

/// Scatters particles through a box, with sizes from 1 - `variation` to 1. One seed gives one cloud on every machine.
MeshArrays makeParticleCloud(const Vec3& size, int count, double variation, int seed);

} // namespace diorama
