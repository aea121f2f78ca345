#pragma once

#include "editor/operations/texturing/textured_face.h"

namespace diorama {

/// What the corners of a face snap to, as it is dragged over its image.
struct UvSnapping {
    /// The image's size in texels. It is zero if nothing snaps.
    Vec2 texels{0};
    /// Corners that are this near to an edge of the image or of a trim, in repeats, go onto it.
    Vec2 reach{0};
    std::vector<Vec4> trims;

    /// The smallest shift that brings one of some points onto an edge, or else the first onto a texel.
    [[nodiscard]] Vec2 correctionFor(std::span<const Vec2> points) const;
};

/// The texture coordinates of each of a face's corners.
std::vector<Vec2> uvCornersOf(const FaceMapping& face);

/// The turn that is nearest to `angle` and lays one of the image's axes along an edge of the face, or is a multiple of
/// 15°. Both are in radians, as for FaceMapping::turn().
double snappedTurnOf(const FaceMapping& face, double angle);

/// Marks a rectangle of a trim sheet, as far as it lies on the image. It refuses one that has no area.
Result<Operation> addTrim(const Surface& surface, const UvBox& rectangle);
/// Removes the smallest trim that holds a point.
Operation removeTrimAt(const Surface& surface, const Vec2& point);

} // namespace diorama
