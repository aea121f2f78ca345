#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

/// A convex face of a view, as it lies in the picture.
struct FlatFace {
    /// They are in pixels, and run counter-clockwise on the screen.
    std::vector<Vec2> corners;
    /// Its plane in camera space. The normal points towards the eye.
    Plane plane;
    /// The depth of its nearest corner.
    double depth = 0;
    Rgba color{1};
    /// Whether it hides what lies behind it.
    bool isOccluder = true;
    /// Faces are painted layer by layer, and within one from far to near.
    int layer = 0;
};

/// The faces that a list draws, in the order in which to paint them. Textures and lights are left out.
std::vector<FlatFace> flatFacesOf(const DrawList& list);

/// A segment in camera space.
using CameraSegment = std::array<Vec3, 2>;

/// The real edges of a list's opaque fills, as far as they lie in its view and its section.
std::vector<CameraSegment> edgesOfList(const DrawList& list);

/// Where a point in camera space shows.
Vec2 pixelOfCameraPoint(const View& view, const Vec3& point);

} // namespace diorama
