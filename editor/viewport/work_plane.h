#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

// A grid is a frame that neither scales nor mirrors. Its lines run along the frame's axes, from the frame's origin.

/// A place on a face of an object, in the world.
struct FacePoint {
    const Spatial* object = nullptr;
    Vec3 point{0};
    Vec3 normal{0, 1, 0};

    static FacePoint of(const Hit& hit) { return {&hit.geometry->object(), hit.point, hit.normal}; }
};

/// A plane to draw in, which lies across one axis of a grid.
struct DrawingPlane {
    /// From the grid's space, in which the other members are, to the world.
    Affine grid;
    /// One of the six directions along the axes.
    Vec3 normal{0, 1, 0};
    /// Where the drawing starts.
    Vec3 start{0};

    /// The point of the plane that shows at a position, in the grid's space. It is unset beyond the horizon.
    [[nodiscard]] std::optional<Vec3> under(const View& view, const Vec2& position) const;
    /// Moves a point in the grid's space to the nearest crossing of lines in the plane.
    [[nodiscard]] Vec3 snap(const Vec3& point, double step) const;
};

/// The plane of a face. Its grid is the work plane's if one is set and the face is square to it. Otherwise it is the
/// world's for a face that is square to the world, and for any other it starts from a corner of the face.
DrawingPlane drawingPlaneOn(const Document& document, const FacePoint& face);

/// What a drag that starts at a position draws in: the plane of a flat pane, or else the face there, or else the work
/// plane.
DrawingPlane drawingPlaneAt(const PaneContext& context, const Vec2& position);

/// What a wall does to the work plane.
enum class OnWalls : std::uint8_t {
    /// The plane stays level at the wall's foot, and its grid turns with the wall.
    StayLevel,
    /// The plane lies in the wall, as it does in any other face.
    LieInFace,
};

Affine workPlaneFrom(const FacePoint& face, OnWalls onWalls);
/// A plane at the base of an object, along its axes.
Affine workPlaneFrom(const Spatial& object);

/// Whether it differs from the world's ground.
inline bool hasWorkPlane(const Document& document) {
    return document.workPlane() != Affine();
}

/// Whether each axis of one frame runs along an axis of the other.
bool sharesAxes(const Mat3& a, const Mat3& b);

} // namespace diorama
